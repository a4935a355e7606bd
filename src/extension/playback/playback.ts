import * as vscode from 'vscode';
import type { FromView, MessageOf, PlaybackStatus } from '../../core/protocol/messages';
import type { NoteReference } from '../notes/noteArgument';
import type { StoredNote } from '../notes/storedNote';
import type { PanelView } from '../host/panelView';
import type { Outcome } from './outcome';
import { openingOf, toPlayerNote } from './playerNote';

/** Hovering code stops only what hovering started. */
export type Owner = 'hover' | 'user';

/** The note in the player. */
export interface Session {
  readonly requestId: number;
  readonly stored: StoredNote;
  reference: NoteReference;
  owner: Owner;
  status: PlaybackStatus | 'starting';
  /** The view's last word on where the note is. */
  clock?: { positionMs: number; speed: number; reportedAtMs: number };
}

/** Long enough for the mouse to cross the code between a marker and the player. */
const GRACE_MS = 1000;
const ANSWER_TIMEOUT_MS = 10_000;
/** The view says "playing" a little before there is sound, and a large message would still delay that. */
const COMPLETE_AFTER_MS = 100;

export function isUnderWay(session: Session | undefined): session is Session {
  return session !== undefined && ['starting', 'playing', 'paused', 'blocked'].includes(session.status);
}

export function positionOf({ clock, status }: Session): number {
  if (!clock) return 0;
  return clock.positionMs + (status === 'playing' ? (performance.now() - clock.reportedAtMs) * clock.speed : 0);
}

/** Decides what plays. The view does the playing and reports back. */
export class Playback implements vscode.Disposable {
  private current?: Session;
  private starting: Promise<Outcome> = Promise.resolve('stopped');
  private lastRequestId = 0;
  private graceTimer?: ReturnType<typeof setTimeout>;
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly listeners: vscode.Disposable;
  readonly onDidChange = this.changes.event;

  constructor(private readonly view: PanelView) {
    this.listeners = vscode.Disposable.from(
      view.on('playback', (report) => this.receive(report)),
      view.onAction('takeOver', () => this.current && (this.current.owner = 'user')),
      view.onAction('pointerEntered', () => this.endGrace()),
      view.onDidReset(() => this.setSession(undefined)),
    );
  }

  get session(): Readonly<Session> | undefined {
    return this.current;
  }

  /** Starts the note, unless it is the one already under way. */
  async play(stored: StoredNote, owner: Owner, reference: NoteReference): Promise<Outcome> {
    this.endGrace();
    const session = this.current;
    if (!isUnderWay(session) || session.stored.version !== stored.version) {
      return (this.starting = this.start({
        requestId: ++this.lastRequestId,
        stored,
        reference,
        owner,
        status: 'starting',
      }));
    }

    session.reference = reference;
    if (owner === 'user') session.owner = 'user';
    if (session.status === 'blocked') void this.view.show();
    if (session.status === 'paused' && owner === 'user') this.view.post({ type: 'resume' });
    return session.status === 'starting' ? this.starting : session.status;
  }

  stop(): void {
    this.endGrace();
    if (!isUnderWay(this.current)) return;
    this.view.post({ type: 'stop' });
    this.setSession({ ...this.current, status: 'stopped' });
  }

  /** Empties the player, as when its note has been deleted. */
  unload(): void {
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

  /** Waits until `isDone` holds for the session, or the time is up. */
  until(isDone: (session?: Readonly<Session>) => boolean, timeoutMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        listener.dispose();
        resolve();
      };
      const timer = timeoutMs === undefined ? undefined : setTimeout(finish, timeoutMs);
      const listener = this.onDidChange(() => isDone(this.current) && finish());
      if (isDone(this.current)) finish();
    });
  }

  dispose(): void {
    this.endGrace();
    this.listeners.dispose();
    this.changes.dispose();
  }

  private async start(session: Session): Promise<Outcome> {
    this.setSession(session);
    const ready = await this.view.start();
    if (this.current !== session) return 'stopped';
    if (ready) {
      const { requestId } = session;
      const note = toPlayerNote(session.stored, session.reference.uri);
      const opening = openingOf(note, ready.canStreamMp3);
      this.view.post({ type: 'play', requestId, ...opening });
      await this.until((current) => current !== session || session.status !== 'starting', ANSWER_TIMEOUT_MS);
      if (opening.lacks !== 'nothing')
        setTimeout(
          () => this.session?.requestId === requestId && this.view.post({ type: 'complete', requestId, note }),
          COMPLETE_AFTER_MS,
        );
    }
    if (this.current !== session) return 'stopped';
    if (session.status !== 'starting') return session.status;
    this.stop();
    return 'not-ready';
  }

  private receive({ requestId, status, positionMs, speed }: MessageOf<FromView, 'playback'>): void {
    if (requestId !== this.current?.requestId) return;
    this.current.status = status;
    this.current.clock = { positionMs, speed, reportedAtMs: performance.now() };
    if (status === 'blocked') void this.view.show();
    this.changes.fire();
  }

  private setSession(session: Session | undefined): void {
    this.current = session;
    this.changes.fire();
  }

  private endGrace(): void {
    clearTimeout(this.graceTimer);
    this.graceTimer = undefined;
  }
}
