import { equalBytes } from '../../core/basics/bytes';
import { isSameLocation, type Location } from '../../core/basics/location';
import {
  type FromView,
  isStreamable,
  type MessageOf,
  type PlaybackStatus,
  type PlayerNote,
  type ToView,
} from '../../core/protocol/messages';
import type { StoredNote } from '../../core/workspace/readNote';
import { type Disposable, Emitter } from '../host/events';
import type { PanelChannel, RequestFailure } from '../host/panelChannel';
import type { NoteReference } from '../notes/noteArgument';

/** Hovering stops and replaces only what hovering started. */
export type Owner = 'hover' | 'user';

/** How a request to play turned out. A hover that may not play is `busy` or `muted`. */
export type Outcome = PlaybackStatus | RequestFailure | 'busy' | 'muted';

/** One playing of the note in the player. */
export interface Session {
  stored: StoredNote;
  reference: NoteReference;
  owner: Owner;
  status: PlaybackStatus | 'starting';
  /** The view's last word on where the note is. */
  clock?: { requestId: number; positionMs: number; speed: number; reportedAtMs: number };
}

type View = Pick<PanelChannel, 'startToPlay' | 'show' | 'post' | 'request' | 'on' | 'onAction' | 'onDidReset'>;

/** Long enough for the mouse to cross the code between a marker and the player. */
const GRACE_MS = 1000;
/** The view says "playing" a little before there is sound, and a large message would still delay that. */
const COMPLETE_AFTER_MS = 100;
/** Seconds of sound at any bit rate, and quick to send. */
const OPENING_BYTES = 64 * 1024;

export function isUnderWay(session: Session | undefined): boolean {
  return session !== undefined && ['starting', 'playing', 'paused', 'blocked'].includes(session.status);
}

export function positionOf({ clock, status }: Session): number {
  if (!clock) return 0;
  return clock.positionMs + (status === 'playing' ? (performance.now() - clock.reportedAtMs) * clock.speed : 0);
}

/** Decides what plays. The view does the playing and reports back. */
export class Playback implements Disposable {
  /** Set while a note is being recorded, which a hover must not talk over. */
  mutesHovers = false;
  private current?: Session;
  private starting?: { outcome: Promise<Outcome>; cancellation: AbortController };
  private graceTimer?: ReturnType<typeof setTimeout>;
  private readonly changes = new Emitter();
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly view: View,
    private readonly toPlayerNote: (stored: StoredNote, source?: Location) => PlayerNote,
  ) {
    view.on(
      'playback',
      (report) => this.current?.clock?.requestId === report.requestId && this.receive(this.current, report),
    );
    view.onAction('takeOver', () => this.current && (this.current.owner = 'user'));
    view.onAction('pointerEntered', () => this.endGrace());
    view.onDidReset(() => this.setSession(undefined));
  }

  get session(): Readonly<Session> | undefined {
    return this.current;
  }

  /** Starts the note, unless it is the one already under way. */
  async play(stored: StoredNote, owner: Owner, reference: NoteReference, fromMs?: number): Promise<Outcome> {
    if (owner === 'hover' && this.mutesHovers) return 'muted';
    this.endGrace();
    this.refresh(stored);
    const session = isUnderWay(this.current) ? this.current : undefined;
    if (session?.stored.version !== stored.version) {
      if (owner === 'hover' && session?.owner === 'user') return 'busy';
      const next: Session = { stored, reference, owner, status: 'starting' };
      const cancellation = new AbortController();
      this.setSession(next);
      this.starting = { outcome: this.start(next, cancellation.signal, fromMs), cancellation };
      return this.starting.outcome;
    }

    if (owner === 'user' || session.owner === 'hover') Object.assign(session, { owner, reference });
    if (session.status === 'blocked') void this.view.show();
    if (fromMs !== undefined) this.view.post({ type: 'resume', fromMs });
    else if (session.status === 'paused' && owner === 'user') this.view.post({ type: 'resume' });
    return session.status === 'starting' ? (this.starting?.outcome ?? 'stopped') : session.status;
  }

  /** Shows new tags of the note in the player, such as a transcript, while it plays on. */
  refresh(stored: StoredNote): void {
    const session = this.current;
    if (!session?.clock || session.stored.version === stored.version || !isSameLocation(session.stored.uri, stored.uri))
      return;
    if (!equalBytes(session.stored.note.audio, stored.note.audio)) return;
    session.stored = stored;
    this.view.post({
      type: 'complete',
      requestId: session.clock.requestId,
      note: this.toPlayerNote(stored, session.reference.uri),
    });
    this.changes.fire();
  }

  stop(): void {
    this.endGrace();
    if (!this.current || !isUnderWay(this.current)) return;
    this.view.post({ type: 'stop' });
    this.current.status = 'stopped';
    this.setSession(this.current);
  }

  /** Empties the player if it holds this note, as when that has been changed or deleted. */
  unload(id: string): void {
    if (this.current?.stored.id !== id) return;
    this.view.post({ type: 'unload' });
    this.setSession(undefined);
  }

  /** The mouse has come to rest on other code. */
  stopAfterGrace(): void {
    if (this.graceTimer !== undefined || this.current?.owner !== 'hover' || !isUnderWay(this.current)) return;
    this.graceTimer = setTimeout(() => {
      this.graceTimer = undefined;
      // A note that waits for Enable sound outlasts any way to that button.
      if (this.current?.owner === 'hover' && this.current.status !== 'blocked') this.stop();
    }, GRACE_MS);
  }

  /** Waits for the note in the player. False if the user stopped it or played another. */
  playsToItsEnd(): Promise<boolean> {
    const session = this.current;
    return new Promise((resolve) => {
      const check = (): void => {
        if (this.current === session && isUnderWay(session)) return;
        listener.dispose();
        resolve(this.current === session && (session?.status === 'ended' || session?.status === 'failed'));
      };
      const listener = this.onDidChange(check);
      check();
    });
  }

  dispose(): void {
    this.endGrace();
  }

  private async start(session: Session, signal: AbortSignal, fromMs?: number): Promise<Outcome> {
    const ready = await this.view.startToPlay();
    const note = this.toPlayerNote(session.stored, session.reference.uri);
    const opening = { ...openingOf(note, !fromMs && (ready?.canStreamMp3 ?? false)), ...(fromMs && { fromMs }) };
    const answer = ready ? await this.view.request('play', opening, { signal }) : 'not-ready';
    if (signal.aborted) return 'stopped';
    if (typeof answer === 'string') {
      this.stop();
      return answer;
    }
    const { requestId } = answer;
    this.receive(session, answer);
    if (opening.lacks !== 'nothing')
      setTimeout(
        () => this.current === session && this.view.post({ type: 'complete', requestId, note }),
        COMPLETE_AFTER_MS,
      );
    return answer.status;
  }

  private receive(session: Session, { requestId, status, positionMs, speed }: MessageOf<FromView, 'playback'>): void {
    session.status = status;
    session.clock = { requestId, positionMs, speed, reportedAtMs: performance.now() };
    if (status === 'blocked') void this.view.show();
    this.changes.fire();
  }

  private setSession(session: Session | undefined): void {
    // A note that was only stopped stays in the player, which may play it again and must be heard.
    if (session !== this.current || !session?.clock) this.starting?.cancellation.abort();
    this.current = session;
    this.changes.fire();
  }

  private endGrace(): void {
    clearTimeout(this.graceTimer);
    this.graceTimer = undefined;
  }
}

/** The time that a message takes grows with its size, so the first one leaves out what can come later. */
function openingOf(note: PlayerNote, canStreamMp3: boolean): Pick<MessageOf<ToView, 'play'>, 'note' | 'lacks'> {
  const { audio, pictures } = note;
  const isStreamed = canStreamMp3 && isStreamable(note) && audio.length > 2 * OPENING_BYTES;
  if (!isStreamed && pictures.length === 0) return { note, lacks: 'nothing' };
  // A copy, since VS Code sends the whole buffer behind a view of it.
  const opening = audio.slice(0, isStreamed ? OPENING_BYTES : undefined);
  return { note: { ...note, audio: opening, pictures: [] }, lacks: isStreamed ? 'audio' : 'pictures' };
}
