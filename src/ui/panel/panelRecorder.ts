import { effect, signal } from '@preact/signals';
import type { FromView, RecordingRoute, TakeCommand, TakeStatus } from '../../core/protocol/messages';
import { decodeRecorderOptions } from '../../core/protocol/recorderOptions';
import { browserMicrophones } from '../audio/microphone';
import { WebRtcPeer } from '../audio/peer';
import { createBrowserRecorder } from '../recorder/browserRecorder';
import type { Recorder } from '../recorder/recorder';
import { durationOf, isSilent } from '../recorder/take';
import { LinkedMicrophone } from './linkedMicrophone';

/** The status bar needs no more, and each report redraws it. */
const REPORT_EVERY_MS = 200;

/** The recorder in the panel, on the panel's own microphone or a linked tab's, as the extension drives it. */
export class PanelRecorder {
  readonly route = signal<RecordingRoute>({ route: 'none' });
  readonly options = signal(decodeRecorderOptions(''));
  /** Made on first use, and kept so that a take outlives the wait that it began in. */
  readonly recorder = signal<Recorder | undefined>(undefined);
  readonly link = new LinkedMicrophone(() => new WebRtcPeer());
  /** The last take is put away before the next begins. */
  private tidying: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly post: (message: FromView) => void,
    readonly hasOwnMicrophone: boolean,
  ) {
    effect(() => post({ type: 'link', state: this.link.state.value }));
    effect(() => {
      const [recorder, chosenId] = [this.recorder.value, this.link.chosenId.value];
      if (chosenId !== undefined) recorder?.chooseMicrophone(chosenId);
    });
    let last = '';
    effect(() => {
      const take = statusOf(this.recorder.value);
      const key = [take.state, take.alert, Math.ceil(take.durationMs / REPORT_EVERY_MS)].join();
      if (key !== last) post({ type: 'take', take });
      last = key;
    });
  }

  setRoute(recording: RecordingRoute): void {
    const recorder = this.recorder.value;
    if (recorder && this.route.value.route === 'view' && recording.route !== 'view') {
      // The microphone must not run on behind a recorder that is no longer shown, and the next wait is for a new note.
      recorder.takes.stopReplay();
      this.tidying = recorder.stop().then(() => recorder.takes.startNewNote());
    }
    this.route.value = recording;
    if (recording.route !== 'view') return;
    const { author } = recording.options;
    if (author !== this.options.value.author) recorder?.takes.changeDetails({ author });
    this.options.value = recording.options;
    this.recorder.value ??= createBrowserRecorder({
      source: this.hasOwnMicrophone ? browserMicrophones() : this.link,
      options: () => this.options.value,
      lameSource: recording.lameSource,
      deliver: (parcel) => {
        this.post({ type: 'save', ...parcel });
        return Promise.resolve('sent');
      },
    });
  }

  /** Resolves as soon as there is a microphone to ask; for a link, when the tab has shown that it is still there. */
  async start(): Promise<void> {
    await this.tidying;
    void this.recorder.value?.record();
    if (!this.hasOwnMicrophone) await new Promise<void>((resolve) => (this.link.onAlive = resolve));
  }

  async control(command: TakeCommand): Promise<void> {
    const recorder = this.recorder.value;
    if (!recorder) return;
    const stopping = recorder.stop();
    const take = recorder.takes.current.value;
    if (command === 'discard' && take) recorder.takes.discard(take);
    await stopping;
    if (take && take === recorder.takes.current.value && (command === 'saveAnyway' || !isSilent(take)))
      await recorder.takes.save(take);
  }

  confirmSave(id: string, isSaved: boolean): void {
    this.recorder.value?.takes.confirmSave(id, isSaved);
    if (isSaved) this.link.tellSaved(id);
  }
}

function statusOf(recorder: Recorder | undefined): TakeStatus {
  const status: TakeStatus = { state: 'none', durationMs: 0, levels: [], alert: recorder?.alert.value ?? '' };
  if (!recorder) return status;
  const state = recorder.state.value;
  if ('writer' in state) {
    const { durationMs, recentLevels } = state.writer.meter.value;
    const name = state.name === 'recording' || state.name === 'paused' ? state.name : 'finishing';
    // Not until a sample is in the take may the user be told to speak.
    const isWaiting = name === 'recording' && durationMs === 0;
    return { ...status, state: isWaiting ? 'starting' : name, durationMs, levels: recentLevels.slice(-5) };
  }
  const take = recorder.takes.current.value;
  if (state.name === 'starting' || !take) return { ...status, state: state.name === 'starting' ? 'starting' : 'none' };
  const isSaving = recorder.takes.lastSave.value?.take === take && recorder.takes.lastSave.value.outcome === 'saving';
  return {
    ...status,
    state: isSaving ? 'finishing' : isSilent(take) ? 'silent' : 'stopped',
    durationMs: durationOf(take),
  };
}
