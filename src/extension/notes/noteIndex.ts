import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { type Location, locationKey } from '../../core/basics/location';
import { findMarkers } from '../../core/markers/marker';
import { Snapshot } from '../../core/workspace/caches';
import { type Contents, contentsOf, type MarkedNote, type MarkerSite } from '../../core/workspace/contents';
import { rescan, type Scan, scan, type SourceFile } from '../../core/workspace/scan';
import { Emitter, within } from '../host/events';
import { hostFiles, watchFiles } from '../host/files';
import { fileCounter, notify, withProgress } from '../host/notifications';
import { fileBehind, rootOf } from '../host/uris';
import { EarlyContents } from './earlyContents';
import type { MarkerPlacer } from './markerPlacer';
import type { MarkerTracker } from './markerTracker';
import type { NoteStore } from './noteStore';
import { describeUnread } from './problems';

const { l10n } = vscode;
/** Changes come in bursts: typing, a checkout, a build. */
const SETTLE_MS = 250;
/** How often a running scan shows what it has found. */
const NEWS_MS = 700;

/** The model, as each feature is handed it. */
export interface Notes {
  store: NoteStore;
  index: NoteIndex;
  placer: MarkerPlacer;
  tracker: MarkerTracker;
}

/** One full scan and the changes since. Starting afresh replaces it, which also stops its scan. */
interface Round {
  files: Snapshot;
  changed: Map<string, Location>;
  scan?: Scan;
}

/** Keeps a scan up to date. It costs nothing until first asked, and from then on follows changes. */
export class NoteIndex implements vscode.Disposable {
  private round = newRound();
  private current?: Promise<Contents | undefined>;
  private listeners?: vscode.Disposable;
  private settleTimer?: ReturnType<typeof setTimeout>;
  private isCancelled = false;
  private readonly early: EarlyContents;
  private readonly inTurn = pLimit(1);
  private readonly changes = new Emitter();
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly store: NoteStore,
    private readonly tracker: MarkerTracker,
    private readonly log: vscode.LogOutputChannel,
    storage: Location | undefined,
  ) {
    this.early = new EarlyContents(hostFiles, storage);
    store.findHome = (id) => this.homeOf(id);
  }

  /** Undefined if the user cancels the first scan. */
  async contents(): Promise<Contents | undefined> {
    this.listeners ??= this.listen();
    const { round } = this;
    const building = (this.current ??= this.inTurn(() =>
      round.scan ? this.catchUp(round, round.scan) : this.build(round),
    ));
    const contents = await building.catch((error) => void this.log.error('The index could not be built.', error));
    if (round !== this.round) return this.contents();
    if (!contents && this.current === building) this.current = undefined;
    return contents;
  }

  /**
   * For what only shows notes: it does not wait for a scan, and may be out of date until `onDidChange` says otherwise.
   * After a cancel it starts none unless told to, since the next keystroke must not.
   */
  async soFar({ restarts = true } = {}): Promise<{ contents: Contents; state: 'ready' | 'scanning' | 'cancelled' }> {
    const { round } = this;
    // The remembered scan is read first, since the new one keeps the file system busy.
    const hasMemory = !round.scan && (await this.early.hasMemory());
    if (restarts || !this.isCancelled) {
      const building = this.contents();
      const contents = await (round.scan ? building : within(hasMemory ? 0 : SETTLE_MS, building, undefined));
      if (contents) return { contents, state: 'ready' };
    }
    const contents = await this.early.contents(this.store.look(this.round.files));
    return { contents, state: this.isCancelled ? 'cancelled' : 'scanning' };
  }

  /** A note's own marker in the code, for one that a tour names. */
  async homeOf(id: string): Promise<MarkerSite | undefined> {
    const homeIn = (contents?: Contents): MarkerSite | undefined =>
      contents?.notes.find(({ site }) => site.id === id)?.site;
    const { contents, state } = await this.soFar({ restarts: false });
    return homeIn(contents) ?? (state === 'scanning' ? homeIn(await this.contents()) : undefined);
  }

  /** The workspace's playable notes. Undefined, with the user told, if there are none. */
  async notesOrExplain(): Promise<MarkedNote[] | undefined> {
    const contents = await this.contents();
    if (contents?.notes.length !== 0) return contents?.notes;
    notify('info', l10n.t('This workspace has no voice notes yet.'), {
      [l10n.t('Record one')]: () => vscode.commands.executeCommand('voiceAnnotation.record'),
    });
    return undefined;
  }

  /** Every text file that was scanned. */
  async files(): Promise<Location[]> {
    await this.contents();
    return [...(this.round.scan?.sources.values() ?? [])].map(({ uri }) => uri);
  }

  /** Starts afresh at the next question, for changes that no watcher reported. */
  reset(): void {
    this.round = newRound();
    this.isCancelled = false;
    this.invalidate();
  }

  dispose(): void {
    clearTimeout(this.settleTimer);
    this.listeners?.dispose();
  }

  private build(round: Round): Promise<Contents | undefined> {
    this.isCancelled = false;
    this.early.restart();
    const newsTimer = setInterval(() => this.early.hasNews && this.changes.fire(), NEWS_MS);
    const onSource = (source: SourceFile): void => this.early.add(source);
    const building = withProgress(l10n.t('Finding voice notes'), async (progress, signal) => {
      const isStopped = (): boolean => signal.aborted || round !== this.round;
      const result = await scan(this.store.look(round.files), { onFile: fileCounter(progress), onSource, isStopped });
      const contents = await this.describe(round, result, isStopped);
      if (isStopped()) {
        round.files = new Snapshot(hostFiles);
        this.isCancelled = round === this.round;
        return undefined;
      }
      for (const place of contents.unread)
        if (place.kind !== 'empty-listing') this.log.warn(`Not indexed: ${describeUnread(place)}`);
      round.scan = result;
      return contents;
    });
    return building.finally(() => {
      clearInterval(newsTimer);
      if (round.scan || this.isCancelled) this.changes.fire();
    });
  }

  private async catchUp(round: Round, result: Scan): Promise<Contents> {
    const changed = [...round.changed.values()];
    round.changed.clear();
    const workspace = this.store.look(round.files);
    await pLimit(8).map(changed, (uri) =>
      rescan(workspace, result, uri).catch((error) => this.log.warn(`Not indexed: ${uri.path}`, error)),
    );
    return this.describe(round, result);
  }

  private async describe({ files }: Round, result: Scan, isStopped?: () => boolean): Promise<Contents> {
    const contents = await contentsOf(this.store.look(files), result, this.unsavedFiles(), isStopped);
    for (const { site, problem } of contents.broken) this.store.noteShown(site.id, problem);
    for (const { summary } of contents.notes) this.store.noteShown(summary.id, summary);
    if (!isStopped?.())
      this.early.remember(contents).catch((error) => this.log.warn('The scan was not remembered.', error));
    return contents;
  }

  private unsavedFiles(): SourceFile[] {
    const { textDocuments, notebookDocuments } = vscode.workspace;
    const textOf = (notebook: vscode.NotebookDocument): string =>
      notebook
        .getCells()
        .map(({ document }) => document.getText())
        .join('\n');
    return [
      ...textDocuments
        .filter(isUnsaved)
        .map((document) => ({ uri: document.uri, markers: this.tracker.markersIn(document) })),
      ...notebookDocuments
        .filter(isUnsaved)
        .map((notebook) => ({ uri: notebook.uri, markers: findMarkers(textOf(notebook)) })),
    ];
  }

  private listen(): vscode.Disposable {
    const changed = (uri?: Location): void => {
      if (uri) this.round.files.forget(uri);
      if (uri) this.round.changed.set(locationKey(uri), uri);
      this.invalidate();
    };
    const edited = (document: vscode.TextDocument): void => {
      const file = fileBehind(document.uri);
      // Once it is clean again, as after a reload or a revert, the disk counts.
      if (document.isUntitled || rootOf(file)) changed(document.isDirty ? undefined : file);
    };
    return vscode.Disposable.from(
      watchFiles((uri) => rootOf(uri) && !uri.path.includes('/.git/') && changed(uri)),
      this.store.onDidChange((uri) => {
        if (!uri) this.round.files = new Snapshot(hostFiles);
        changed(uri);
      }),
      this.tracker.onDidChange(edited),
      vscode.workspace.onDidCloseTextDocument((document) => document.isUntitled && changed()),
      // With no watcher, opening a file is the moment to notice that it has changed on disk.
      vscode.window.onDidChangeActiveTextEditor(
        (editor) => editor && this.differsFromScan(editor.document) && edited(editor.document),
      ),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.reset()),
    );
  }

  private differsFromScan(document: vscode.TextDocument): boolean {
    const scanned = this.round.scan?.sources.get(locationKey(document.uri))?.markers ?? [];
    return (
      rootOf(document.uri) !== undefined && JSON.stringify(scanned) !== JSON.stringify(this.tracker.markersIn(document))
    );
  }

  private invalidate(): void {
    this.current = undefined;
    clearTimeout(this.settleTimer);
    this.settleTimer = setTimeout(() => this.changes.fire(), SETTLE_MS);
  }
}

function newRound(): Round {
  return { files: new Snapshot(hostFiles), changed: new Map() };
}

function isUnsaved({ uri, isDirty, isUntitled }: vscode.TextDocument | vscode.NotebookDocument): boolean {
  return isUntitled || (isDirty && rootOf(uri) !== undefined);
}
