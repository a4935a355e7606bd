import type { Action, FromView, MessageOf, ToView } from '../../core/protocol/messages';
import { convert } from '../audio/convert';
import { download } from '../controls/download';
import { Player } from '../player/player';
import { Edits } from './edits';
import { PanelRecorder } from './panelRecorder';

/** The state of the view, changed by the extension's messages. */
export class ViewModel {
  readonly player: Player;
  readonly recording: PanelRecorder;
  readonly edits: Edits;
  private readonly conversions = new Map<number, AbortController>();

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
        return this.player.output.play();
      case 'stop':
        return this.player.output.stop();
      case 'unload':
        return this.player.unload();
      case 'following':
        return void (this.player.following.value = message.following);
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
        return void this.convert(message);
      case 'cancel':
        return this.conversions.get(message.requestId)?.abort();
    }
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
