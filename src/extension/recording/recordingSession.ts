import type { Location } from '../../core/basics/location';
import type { Anchor, Cue } from '../../core/cues/cue';
import { MIN_VISIT_MS, type Span, timeVisits, type Visit } from '../../core/cues/spans';
import { type Disposable, Emitter } from '../host/events';
import type { Place, TrackedPlace } from './place';

/** Where the cursor or selection is. */
export interface Spot<Document> {
  document: Document;
  /** Equal for two visits to one place. */
  key: string;
  anchor(): Anchor | undefined;
}

interface EditorVisit<Document> extends Visit, Omit<Spot<Document>, 'anchor'> {
  anchor?: Anchor;
}

export interface SessionHost<Document> {
  trackPlace(place: Place): TrackedPlace;
  /** Reports the spot now and at each move. */
  watchEditor(onArrive: (spot: Spot<Document> | undefined) => void): Disposable;
  /** Undefined for a document that no cue of a marker in `markerFile` may quote. */
  cuePathOf(document: Document, markerFile: Location | undefined): Promise<string | undefined>;
}

/** The time from one record command until its take is saved, it is cancelled or replaced, or an hour has passed. */
export interface Wait {
  readonly fromMs: number;
  toMs: number;
  /** Where its marker is to go, as that stands now. */
  tracked?: TrackedPlace;
}

const TIMEOUT_MS = 60 * 60_000;
/** A take may be pasted long after its wait. */
const KEPT_WAITS = 10;
const MAX_VISITS = 5000;
/** The clocks of a take and of its wait are read a moment apart. */
const CLOCK_SLACK_MS = 1000;

/** Knows which take this window awaits, where its marker goes, and where the author has been meanwhile. */
export class RecordingSession<Document = unknown> implements Disposable {
  private waits: Wait[] = [];
  private visits: EditorVisit<Document>[] = [];
  private active?: { wait: Wait; watcher: Disposable; timer: ReturnType<typeof setTimeout> };
  private anchorTimer?: ReturnType<typeof setTimeout>;
  private readonly changes = new Emitter();
  readonly onDidChange = this.changes.event;

  constructor(private readonly host: SessionHost<Document>) {}

  get current(): Readonly<Wait> | undefined {
    return this.active?.wait;
  }

  begin(place: Place | undefined): Readonly<Wait> {
    this.close();
    const wait = { fromMs: Date.now(), toMs: Infinity, tracked: place && this.host.trackPlace(place) };
    if (this.waits.push(wait) > KEPT_WAITS) this.waits.shift()?.tracked?.dispose();
    this.visits = this.visits.filter(({ toMs }) => toMs > (this.waits[0]?.fromMs ?? 0)).slice(-MAX_VISITS / 2);
    const timer = setTimeout(() => (this.close(), this.changes.fire()), TIMEOUT_MS);
    this.active = { wait, timer, watcher: this.host.watchEditor((spot) => this.arrive(spot)) };
    this.changes.fire();
    return wait;
  }

  /** Its take was saved, or the user cancelled. Any other take then goes to the cursor. */
  end(wait: Wait | undefined = this.current): void {
    if (!wait) return;
    wait.tracked?.dispose();
    wait.tracked = undefined;
    if (wait !== this.current) return;
    this.close();
    this.changes.fire();
  }

  /** The wait in which a take began, if any. A take that does not tell is taken for the awaited one. */
  waitOf(startedAtMs: number | undefined): Readonly<Wait> | undefined {
    if (startedAtMs === undefined) return this.current;
    return this.waits.findLast(({ fromMs, toMs }) => fromMs <= startedAtMs && startedAtMs <= toMs);
  }

  /** Whether this window saw where the author was, all through a take. */
  hasWatched(spans: readonly Span[]): boolean {
    const unwatchedMs = spans.map(({ startMs, durationMs }) =>
      this.waits.reduce(
        (left, { fromMs, toMs }) =>
          left - Math.max(0, Math.min(toMs, startMs + durationMs) - Math.max(fromMs, startMs)),
        durationMs,
      ),
    );
    return unwatchedMs.reduce((sum, each) => sum + each, 0) < CLOCK_SLACK_MS;
  }

  /** The cues of a take that was recorded in `spans`. */
  async cuesFor(spans: readonly Span[], markerFile: Location | undefined): Promise<Cue[]> {
    const timed = timeVisits(this.visits, spans);
    const beganAtMs = this.waitOf(spans[0]?.startMs)?.fromMs ?? 0;
    const home = this.visits.find(({ fromMs }) => fromMs >= beganAtMs);
    // An author who stayed where recording began has pointed at nothing that the marker does not.
    if (timed.every(({ visit }) => visit.key === home?.key)) return [];
    const documents = [...new Set(timed.map(({ visit }) => visit.document))];
    const paths = await Promise.all(documents.map((document) => this.host.cuePathOf(document, markerFile)));
    return timed.flatMap(({ atMs, visit: { document, key, anchor } }, index) => {
      const path = paths[documents.indexOf(document)];
      return path && anchor && key !== timed[index - 1]?.visit.key ? { atMs, path, ...anchor } : [];
    });
  }

  dispose(): void {
    this.close();
    for (const { tracked } of this.waits.splice(0)) tracked?.dispose();
  }

  private close(): void {
    if (!this.active) return;
    this.arrive(undefined);
    clearTimeout(this.active.timer);
    this.active.watcher.dispose();
    this.active.wait.toMs = Date.now();
    this.active = undefined;
  }

  private arrive(spot: Spot<Document> | undefined): void {
    const last = this.visits.at(-1);
    if (last?.toMs === Infinity) {
      if (last.key === spot?.key) return;
      last.toMs = Date.now();
      const isHome = (this.visits.at(-2)?.fromMs ?? -1) < (this.current?.fromMs ?? 0);
      if (!last.anchor && !isHome) this.visits.pop();
    }
    clearTimeout(this.anchorTimer);
    if (!spot || this.visits.length >= MAX_VISITS) return;
    const visit: EditorVisit<Document> = {
      fromMs: Date.now(),
      toMs: Infinity,
      document: spot.document,
      key: spot.key,
    };
    this.visits.push(visit);
    // Taken once the visit has lasted, since the code may change before the note is saved.
    this.anchorTimer = setTimeout(() => (visit.anchor = spot.anchor()), MIN_VISIT_MS);
  }
}
