import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { locationKey } from '../../core/basics/location';
import { findMarkers } from '../../core/markers/marker';
import { fileCounter, withProgress } from '../host/notifications';
import type { MarkerTracker } from './markerTracker';
import { watchFiles } from '../host/files';
import type { NoteFolders } from './noteFolders';
import type { NoteStore } from './noteStore';
import { fileBehind, isInWorkspace, workspaceRoots } from '../host/uris';
import { type Catalogue, makeCatalogue } from './catalogue';
import { type SourceFile, WorkspaceScan } from './workspaceScan';

/** Changes come in bursts: typing, a checkout, a build. */
const SETTLE_MS = 250;

interface Dependencies {
  tracker: MarkerTracker;
  store: NoteStore;
  folders: NoteFolders;
  log: vscode.LogOutputChannel;
}

/** The workspace's notes and markers. It costs nothing until first asked, and from then on follows changes. */
export class NoteIndex implements vscode.Disposable {
  private scan?: WorkspaceScan;
  private current?: Promise<Catalogue | undefined>;
  private listeners?: vscode.Disposable;
  private settleTimer?: ReturnType<typeof setTimeout>;
  private readonly changedFiles = new Map<string, vscode.Uri>();
  private readonly queue = pLimit(1);
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;

  constructor(private readonly dependencies: Dependencies) {}

  /** Undefined if the user cancels the first scan. */
  async catalogue(): Promise<Catalogue | undefined> {
    const building = (this.current ??= this.queue(() => (this.scan ? this.catchUp(this.scan) : this.build())));
    const catalogue = await building;
    if (!catalogue && this.current === building) this.current = undefined;
    return catalogue;
  }

  /** Every text file that was scanned. */
  async files(): Promise<vscode.Uri[]> {
    await this.catalogue();
    return [...(this.scan?.sources.values() ?? [])].map(({ uri }) => uri);
  }

  /** Starts afresh at the next question, for changes that no watcher reported. */
  reset(): void {
    this.scan = undefined;
    this.invalidate();
  }

  dispose(): void {
    clearTimeout(this.settleTimer);
    this.listeners?.dispose();
    this.changes.dispose();
  }

  private async build(): Promise<Catalogue | undefined> {
    this.listeners ??= this.listen();
    this.changedFiles.clear();
    return withProgress(vscode.l10n.t('Finding voice notes'), async (progress, token) => {
      const scan = new WorkspaceScan(this.dependencies.log);
      await scan.scanAll(fileCounter(progress), token);
      const catalogue = await makeCatalogue(this.markedFiles(scan), scan, this.dependencies, token);
      if (catalogue) this.scan = scan;
      return catalogue;
    });
  }

  private async catchUp(scan: WorkspaceScan): Promise<Catalogue | undefined> {
    const changed = [...this.changedFiles.values()];
    this.changedFiles.clear();
    const rescan = (uri: vscode.Uri): Promise<void> =>
      scan.rescan(uri).catch((error) => this.dependencies.log.warn(`Not indexed: ${uri.toString()}`, error));
    await pLimit(8).map(changed, rescan);
    return makeCatalogue(this.markedFiles(scan), scan, this.dependencies);
  }

  /** What is on disk, except where an editor has unsaved changes. */
  private markedFiles(scan: WorkspaceScan): SourceFile[] {
    const { textDocuments, notebookDocuments } = vscode.workspace;
    const unsaved: SourceFile[] = [
      ...textDocuments
        .filter(isUnsaved)
        .map((document) => ({ uri: document.uri, markers: this.dependencies.tracker.markersIn(document) })),
      ...notebookDocuments.filter(isUnsaved).map((notebook) => ({
        uri: notebook.uri,
        markers: findMarkers(
          notebook
            .getCells()
            .map(({ document }) => document.getText())
            .join('\n'),
        ),
      })),
    ];
    const unsavedKeys = new Set(unsaved.map(({ uri }) => locationKey(uri)));
    const onDisk = [...scan.sources].flatMap(([key, source]) => (unsavedKeys.has(key) ? [] : source));
    return [...onDisk, ...unsaved].filter(({ markers }) => markers.length > 0);
  }

  private listen(): vscode.Disposable {
    const { tracker, store } = this.dependencies;
    const changed = (uri?: vscode.Uri): void => {
      if (uri) this.changedFiles.set(locationKey(uri), uri);
      this.invalidate();
    };
    const edited = (document: vscode.TextDocument): void => {
      const file = fileBehind(document.uri);
      // Once it is clean again, as after a reload or a revert, the disk counts.
      if (document.isUntitled || isInWorkspace(file)) changed(document.isDirty ? undefined : file);
    };
    return vscode.Disposable.from(
      watchFiles((uri) => isInWorkspace(uri) && !uri.path.includes('/.git/') && changed(uri)),
      store.onDidChange((uri) => {
        for (const stale of uri ? [uri] : workspaceRoots()) this.scan?.lookup.forget(stale);
        changed(uri);
      }),
      tracker.onDidChange(edited),
      vscode.workspace.onDidCloseTextDocument((document) => document.isUntitled && changed()),
      // With no watcher, opening a file is the moment to notice that it has changed on disk.
      vscode.window.onDidChangeActiveTextEditor(
        (editor) => editor && this.differsFromScan(editor.document) && edited(editor.document),
      ),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.reset()),
    );
  }

  private differsFromScan(document: vscode.TextDocument): boolean {
    const scanned = this.scan?.sources.get(locationKey(document.uri))?.markers ?? [];
    return (
      isInWorkspace(document.uri) &&
      JSON.stringify(scanned) !== JSON.stringify(this.dependencies.tracker.markersIn(document))
    );
  }

  private invalidate(): void {
    this.current = undefined;
    clearTimeout(this.settleTimer);
    this.settleTimer = setTimeout(() => this.changes.fire(), SETTLE_MS);
  }
}

function isUnsaved({ uri, isDirty, isUntitled }: vscode.TextDocument | vscode.NotebookDocument): boolean {
  return isUntitled || (isDirty && isInWorkspace(uri));
}
