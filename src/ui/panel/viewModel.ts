import { signal } from '@preact/signals';
import type { Action, FromView, MessageOf, RecordingRoute, ToView } from '../../core/protocol/messages';
import { decodeRecorderOptions } from '../../core/protocol/recorderOptions';
import { convert } from '../audio/convert';
import { download } from '../controls/download';
import { Player } from '../player/player';
import { createBrowserRecorder } from '../recorder/browserRecorder';
import type { Recorder } from '../recorder/recorder';
import { Edits } from './edits';

/** The state of the view, changed by the extension's messages. */
export class ViewModel {
  readonly player: Player;
  readonly route = signal<RecordingRoute['route']>('none');
  readonly recorderOptions = signal(decodeRecorderOptions(''));
  /** Made on first use, and kept so that a take outlives the wait that it began in. */
  readonly recorder = signal<Recorder | undefined>(undefined);
  readonly edits: Edits;
  private readonly conversions = new Map<number, AbortController>();

  constructor(readonly post: (message: FromView) => void) {
    this.player = new Player(post);
    this.edits = new Edits(post);
  }

  act(action: Action): void {
    this.post({ type: 'action', action });
  }

  receive(message: ToView): void {
    switch (message.type) {
      case 'preferences':
        return this.player.applyPreferences(message);
      case 'play':
        return this.player.load(message);
      case 'complete':
        return this.player.complete(message);
      case 'resume':
        return this.player.output.play();
      case 'stop':
        return this.player.output.stop();
      case 'unload':
        return this.player.unload();
      case 'following':
        return void (this.player.following.value = message.following);
      case 'recording':
        return this.setRoute(message.recording);
      case 'saveResult':
        return this.recorder.value?.takes.confirmSave(message.id, message.isSaved);
      case 'edit':
        this.edits.begin(message);
        return this.post({ type: 'done', requestId: message.requestId });
      case 'editResult':
        return this.edits.confirm(message);
      case 'download':
        download(message.name, message.file);
        return this.post({ type: 'done', requestId: message.requestId });
      case 'convert':
        return void this.convert(message);
      case 'cancel':
        return this.conversions.get(message.requestId)?.abort();
    }
  }

  private setRoute(recording: RecordingRoute): void {
    const recorder = this.recorder.value;
    if (recorder && this.route.value === 'view' && recording.route !== 'view') {
      // The microphone must not run on behind a recorder that is no longer shown, and the next wait is for a new note.
      recorder.takes.stopReplay();
      void recorder.stop().then(() => recorder.takes.startNewNote());
    }
    this.route.value = recording.route;
    if (recording.route !== 'view') return;
    this.recorderOptions.value = recording.options;
    this.recorder.value ??= createBrowserRecorder(
      () => this.recorderOptions.value,
      recording.lameSource,
      (parcel) => {
        this.post({ type: 'save', ...parcel });
        return Promise.resolve('sent');
      },
    );
  }

  private async convert(request: MessageOf<ToView, 'convert'>): Promise<void> {
    const { requestId } = request;
    const cancellation = new AbortController();
    this.conversions.set(requestId, cancellation);
    const result = await convert(
      request,
      (fraction) => this.post({ type: 'progress', requestId, fraction }),
      cancellation.signal,
    );
    this.conversions.delete(requestId);
    this.post({ type: 'conversion', requestId, result });
  }
}
