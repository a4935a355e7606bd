import type { Action, FromView, ToView } from '../../core/protocol/messages';
import { convert } from '../audio/convert';
import { download } from '../controls/download';
import { Player } from '../player/player';
import { Listener } from '../speech/listener';
import { Edits } from './edits';
import { PanelRecorder } from './panelRecorder';

/** The state of the view, changed by the extension's messages. */
export class ViewModel {
  readonly player: Player;
  readonly recording: PanelRecorder;
  readonly edits: Edits;
  private readonly listener = new Listener();
  private readonly running = new Map<number, AbortController>();

  constructor(
    readonly post: (message: FromView) => void,
    hasOwnMicrophone: boolean,
  ) {
    this.recording = new PanelRecorder(post, hasOwnMicrophone);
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
        return this.player.resume(message.fromMs);
      case 'stop':
        return this.player.output.stop();
      case 'unload':
        return this.player.unload();
      case 'following':
        return void (this.player.following.value = message.following);
      case 'tour':
        return void (this.player.tour.value = message.tour);
      case 'recording':
        return this.recording.setRoute(message.recording);
      case 'startTake':
        return void this.recording.start().then(() => this.post({ type: 'done', requestId: message.requestId }));
      case 'controlTake':
        return void this.recording.control(message.command);
      case 'makeOffer':
        // A browser may have WebRTC turned off, which leaves the paste.
        return void this.recording.link
          .offer(message.token)
          .catch(() => '')
          .then((sdp) => this.post({ type: 'offer', requestId: message.requestId, sdp }));
      case 'acceptAnswer':
        return this.recording.link.accept(message);
      case 'releaseLink':
        return this.recording.link.release();
      case 'saveResult':
        return this.recording.confirmSave(message.id, message.isSaved);
      case 'edit':
        this.edits.begin(message);
        return this.post({ type: 'done', requestId: message.requestId });
      case 'editResult':
        return this.edits.confirm(message);
      case 'download':
        download(message.name, message.file);
        return this.post({ type: 'done', requestId: message.requestId });
      case 'convert':
        return this.answer(message, async (requestId, signal) => {
          const result = await convert(
            message,
            (fraction) => this.post({ type: 'progress', requestId, fraction }),
            signal,
          );
          return { type: 'conversion', requestId, result };
        });
      case 'speechFile':
        this.listener.addPart(message);
        return this.post({ type: 'done', requestId: message.requestId });
      case 'hear':
        return this.answer(message, async (requestId, signal) => ({
          type: 'hearing',
          requestId,
          result: await this.listener.hear(message, signal),
        }));
      case 'cancel':
        return this.running.get(message.requestId)?.abort();
    }
  }

  /** For work that the extension may cancel. */
  private answer(
    { requestId }: { requestId: number },
    work: (requestId: number, signal: AbortSignal) => Promise<FromView>,
  ): void {
    const cancellation = new AbortController();
    this.running.set(requestId, cancellation);
    void work(requestId, cancellation.signal)
      .then(this.post)
      .finally(() => this.running.delete(requestId));
  }
}
