import { signal } from '@preact/signals';
import { MAX_DURATION_MS } from '../../core/basics/limits';
import { levelOf } from '../../core/note/peaks';
import type { Encoder } from '../audio/encoder';
import type { Block } from '../audio/sampleSource';
import { type Chunk, SILENCE_LEVEL, type Take } from './take';
import type { TakeStore } from './takeStore';

/** What a dying page can lose, beside the few frames inside the encoder. */
const CHUNK_MS = 500;
const RECENT_LEVEL_COUNT = 96;
const SILENCE_MS = { fromTheStart: 3000, afterSound: 10_000 };

/** Turns blocks of samples into a take, encoding and keeping it as it grows. */
export class TakeWriter {
  readonly meter = signal({
    durationMs: 0,
    recentLevels: new Array<number>(RECENT_LEVEL_COUNT).fill(0),
    isSilent: false,
  });
  private sampleCount = 0;
  private lastSoundMs?: number;
  private blocks: Float32Array[] = [];
  private levels: number[] = [];
  private chunkStartMs?: number;

  constructor(
    readonly take: Take,
    private readonly sampleRateHz: number,
    private readonly encoder: Encoder,
    private readonly store: Pick<TakeStore, 'putChunk'>,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  get isFull(): boolean {
    return this.meter.value.durationMs >= MAX_DURATION_MS;
  }

  add(block: Block): void {
    const samples = block.samples.subarray(0, (MAX_DURATION_MS / 1000) * this.sampleRateHz - this.sampleCount);
    if (samples.length === 0) return;
    this.chunkStartMs ??= block.endedAtMs - this.toMs(block.samples.length);
    const level = levelOf(samples);
    this.blocks.push(samples);
    this.levels.push(level);
    this.sampleCount += samples.length;

    const durationMs = this.toMs(this.sampleCount);
    if (level > SILENCE_LEVEL) this.lastSoundMs = durationMs;
    const allowedMs =
      this.lastSoundMs === undefined ? SILENCE_MS.fromTheStart : this.lastSoundMs + SILENCE_MS.afterSound;
    const recentLevels = [...this.meter.value.recentLevels.slice(1), level];
    this.meter.value = { durationMs, recentLevels, isSilent: durationMs > allowedMs };
    if (this.toMs(this.blocks.length * samples.length) >= CHUNK_MS) this.flush();
  }

  /** Ends the chunk, and sends it on its way to the store. */
  flush(): void {
    const samples = new Float32Array(this.blocks.reduce((sum, block) => sum + block.length, 0));
    if (samples.length === 0) return;
    let offset = 0;
    for (const block of this.blocks.splice(0)) {
      samples.set(block, offset);
      offset += block.length;
    }
    const levels = Uint8Array.from(this.levels.splice(0));
    const facts = { levels, durationMs: this.toMs(samples.length), startMs: this.chunkStartMs };
    this.chunkStartMs = undefined;
    this.encoder.encode(samples).then((mp3) => this.keep({ mp3, ...facts }), this.onFailure);
  }

  async finish(): Promise<void> {
    this.flush();
    await this.encoder
      .finish()
      .then((mp3) => this.keep({ mp3, levels: new Uint8Array(), durationMs: 0 }), this.onFailure);
  }

  private keep(chunk: Chunk): void {
    const index = this.take.chunks.push(chunk) - 1;
    void this.store.putChunk(this.take.info.id, index, chunk);
  }

  toMs(sampleCount: number): number {
    return (1000 * sampleCount) / this.sampleRateHz;
  }
}
