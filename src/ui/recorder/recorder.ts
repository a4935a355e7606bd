import { signal } from '@preact/signals';
import * as l10n from '@vscode/l10n';
import { messageOf } from '../../core/basics/format';
import { MAX_DURATION_MINUTES } from '../../core/basics/limits';
import { newNoteId } from '../../core/note/noteId';
import { QUALITIES, type RecorderOptions } from '../../core/protocol/recorderOptions';
import { Encoder } from '../audio/encoder';
import { type Block, listMicrophones, type Microphone, openMicrophone } from '../audio/microphone';
import { describeMicrophoneError } from './microphoneErrors';
import { recall, remember } from './remembered';
import { durationOf } from './take';
import type { Takes } from './takes';
import { TakeWriter } from './takeWriter';

export type RecorderState =
  | { name: 'idle' | 'starting' }
  | { name: 'recording' | 'paused' | 'stopping' | 'encoding'; writer: TakeWriter; microphone: Microphone };

/** The last word is still on its way through the device and the audio thread when Stop is clicked. */
const TAIL_MS = 200;

/** Runs the microphone. What it has recorded belongs to `takes`. */
export class Recorder {
  readonly state = signal<RecorderState>({ name: 'idle' });
  /** Why recording did not start, or stopped by itself. */
  readonly alert = signal('');
  readonly microphones = signal<MediaDeviceInfo[]>([]);
  readonly microphoneId = signal(recall('microphone'));

  constructor(
    readonly takes: Takes,
    private readonly options: () => RecorderOptions,
    private readonly lameSource: string,
  ) {
    void this.refreshMicrophones();
    if ('mediaDevices' in navigator)
      navigator.mediaDevices.addEventListener('devicechange', () => void this.refreshMicrophones());
  }

  chooseMicrophone(deviceId: string): void {
    this.microphoneId.value = deviceId;
    remember('microphone', deviceId);
  }

  async record(): Promise<void> {
    if (this.state.value.name !== 'idle') return;
    this.state.value = { name: 'starting' };
    this.alert.value = '';
    this.takes.stopReplay();
    const { quality, project } = this.options();
    const { sampleRateHz } = QUALITIES[quality];
    let microphone: Microphone | undefined;
    try {
      microphone = await openMicrophone({
        deviceId: this.microphoneId.value,
        sampleRateHz,
        onBlock: (block) => this.receive(block),
        onUnplugged: () => void this.stop(l10n.t('The microphone was disconnected. What you recorded so far is kept.')),
      });
      const encoder = new Encoder(this.lameSource, quality);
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

  /** `reason` is given when it was not the user who stopped. */
  async stop(reason?: string): Promise<void> {
    const state = this.state.value;
    if (state.name !== 'recording' && state.name !== 'paused') return;
    if (reason) this.alert.value = reason;
    if (state.name === 'recording' && !reason) {
      this.state.value = { ...state, name: 'stopping' };
      await new Promise((resolve) => setTimeout(resolve, TAIL_MS));
    }
    state.microphone.close();
    this.state.value = { ...state, name: 'encoding' };
    await state.writer.finish();
    if (durationOf(state.writer.take) === 0) {
      this.takes.discard(state.writer.take);
      this.alert.value ||= l10n.t('Nothing was recorded. Check the microphone and try again.');
    }
    this.state.value = { name: 'idle' };
  }

  private receive(block: Block): void {
    const state = this.state.value;
    if (state.name !== 'recording' && state.name !== 'stopping') return;
    state.writer.add(block);
    if (state.writer.isFull)
      void this.stop(l10n.t('Recording stopped at the {0} minute limit. The take is kept.', MAX_DURATION_MINUTES));
  }

  private async refreshMicrophones(): Promise<void> {
    this.microphones.value = await listMicrophones().catch(() => []);
  }
}
