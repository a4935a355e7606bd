import { signal } from '@preact/signals';
import * as l10n from '@vscode/l10n';
import { messageOf } from '../../core/basics/format';
import { MAX_DURATION_MINUTES } from '../../core/basics/limits';
import { newNoteId } from '../../core/note/noteId';
import { QUALITIES, type Quality, type RecorderOptions } from '../../core/protocol/recorderOptions';
import type { Encoder } from '../audio/encoder';
import type { Block, Device, Microphone, SampleSource } from '../audio/sampleSource';
import { describeLoss, describeMicrophoneError } from './microphoneErrors';
import { durationOf } from './take';
import type { Remembered, Takes } from './takes';
import { TakeWriter } from './takeWriter';

export type RecorderState =
  | { name: 'idle' | 'starting' }
  | { name: 'recording' | 'paused' | 'stopping' | 'encoding'; writer: TakeWriter; microphone: Microphone };

const SLEEP_GAP_MS = 5000;

interface Dependencies {
  source: SampleSource;
  createEncoder: (quality: Quality) => Encoder;
  remembered: Remembered;
  options: () => RecorderOptions;
}

/** Runs the microphone. What it has recorded belongs to `takes`. */
export class Recorder {
  readonly state = signal<RecorderState>({ name: 'idle' });
  /** Why recording did not start, or stopped by itself. */
  readonly alert = signal('');
  readonly microphones = signal<Device[]>([]);
  readonly microphoneId = signal('');
  /** Counts starts and cancelled starts, so that a microphone of an earlier one is ignored. */
  private attempt = 0;
  private stopped = Promise.resolve();
  private heardUntilMs?: number;

  constructor(
    readonly takes: Takes,
    private readonly dependencies: Dependencies,
  ) {
    this.microphoneId.value = dependencies.remembered.get('microphone');
    void this.refreshMicrophones();
    dependencies.source.onDevicesChanged(() => void this.refreshMicrophones());
  }

  chooseMicrophone(deviceId: string): void {
    this.microphoneId.value = deviceId;
    this.dependencies.remembered.set('microphone', deviceId);
  }

  /** `mayStart` is asked once the device is open, which may be long after the user was asked for it. */
  async record(mayStart = (): boolean => true): Promise<void> {
    if (this.state.value.name !== 'idle') return;
    const attempt = ++this.attempt;
    const isWanted = (): boolean => attempt === this.attempt;
    this.state.value = { name: 'starting' };
    this.alert.value = '';
    this.heardUntilMs = undefined;
    this.takes.stopReplay();
    const { quality, project } = this.dependencies.options();
    const { sampleRateHz } = QUALITIES[quality];
    let microphone: Microphone | undefined;
    try {
      microphone = await this.dependencies.source.open({
        deviceId: this.microphoneId.value,
        sampleRateHz,
        onBlock: (block) => isWanted() && this.receive(block),
        onLost: (cause) => isWanted() && void this.stop(describeLoss(cause)),
      });
      if (isWanted() && !mayStart()) await this.stop();
      if (!isWanted()) return microphone.close();
      const encoder = this.dependencies.createEncoder(quality);
      // Only now is the last take given up, so a microphone that fails on Re-record costs nothing.
      const startedAtMs = Date.now();
      const take = this.takes.begin({ id: newNoteId(startedAtMs), startedAtMs, project });
      const writer = new TakeWriter(take, sampleRateHz, encoder, this.takes.store, (error) => {
        this.alert.value = l10n.t('The encoder failed ({0}). What you recorded so far is kept.', messageOf(error));
        void this.stop();
      });
      this.state.value = { name: 'recording', writer, microphone };
    } catch (error) {
      microphone?.close();
      if (!isWanted()) return;
      this.alert.value = describeMicrophoneError(error);
      this.state.value = { name: 'idle' };
    }
    await this.refreshMicrophones();
  }

  pause(): void {
    const state = this.state.value;
    if (state.name !== 'recording') return;
    state.writer.flush();
    this.state.value = { ...state, name: 'paused' };
  }

  resume(): void {
    const state = this.state.value;
    if (state.name === 'paused') this.state.value = { ...state, name: 'recording' };
  }

  /** Resolves when the take is whole, whoever stopped first. `reason` is given when it was not the user. */
  stop(reason?: string): Promise<void> {
    const state = this.state.value;
    if (state.name === 'starting') {
      this.attempt++;
      this.alert.value = reason ?? '';
      this.state.value = { name: 'idle' };
    } else if (state.name === 'recording' || state.name === 'paused') {
      if (reason) this.alert.value = reason;
      this.stopped = this.finish(state.writer, state.microphone, state.name === 'recording' && !reason);
    }
    return this.stopped;
  }

  /** Takes back the last Discard or Re-record, even while its new take is being spoken. */
  async undo(): Promise<void> {
    await this.stop();
    this.takes.undo();
  }

  private async finish(writer: TakeWriter, microphone: Microphone, awaitsLastWord: boolean): Promise<void> {
    if (awaitsLastWord) {
      this.state.value = { name: 'stopping', writer, microphone };
      await microphone.finish();
    }
    this.state.value = { name: 'encoding', writer, microphone };
    microphone.close();
    await writer.finish();
    if (durationOf(writer.take) === 0) {
      this.takes.erase(writer.take);
      this.takes.undo();
      this.alert.value ||= l10n.t('Nothing was recorded. Check the microphone and try again.');
    }
    this.state.value = { name: 'idle' };
  }

  private receive(block: Block): void {
    const state = this.state.value;
    if (!('writer' in state)) return;
    const gapMs = block.endedAtMs - state.writer.toMs(block.samples.length) - (this.heardUntilMs ?? Infinity);
    this.heardUntilMs = Math.max(block.endedAtMs, this.heardUntilMs ?? 0);
    // Whoever wakes the machine does not expect a live microphone.
    if (gapMs > SLEEP_GAP_MS) void this.stop(describeLoss('slept'));
    if (gapMs > SLEEP_GAP_MS || (state.name !== 'recording' && state.name !== 'stopping')) return;
    state.writer.add(block);
    if (state.writer.isFull)
      void this.stop(l10n.t('Recording stopped at the {0} minute limit. The take is kept.', MAX_DURATION_MINUTES));
  }

  private async refreshMicrophones(): Promise<void> {
    this.microphones.value = await this.dependencies.source.listDevices().catch(() => []);
  }
}
