import { Resampler } from './resampler';
import type { Block } from './sampleSource';

// The globals of an AudioWorklet, which TypeScript's DOM library leaves out.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new (options: Options) => AudioWorkletProcessor): void;

type Options = { processorOptions: { step: number } };

const BLOCK_SAMPLES = 2048;

/** Runs on the audio thread, which a background tab does not throttle. */
class Capture extends AudioWorkletProcessor {
  private block = new Float32Array(BLOCK_SAMPLES);
  private filled = 0;
  private readonly resampler: Resampler;

  constructor({ processorOptions }: Options) {
    super();
    this.resampler = new Resampler(processorOptions.step);
  }

  process([input]: Float32Array[][]): boolean {
    this.resampler.push(input?.[0] ?? [], (sample) => {
      this.block[this.filled++] = sample;
      if (this.filled < BLOCK_SAMPLES) return;
      this.port.postMessage({ samples: this.block, endedAtMs: Date.now() } satisfies Block, [this.block.buffer]);
      this.block = new Float32Array(BLOCK_SAMPLES);
      this.filled = 0;
    });
    return true;
  }
}

registerProcessor('capture', Capture);
