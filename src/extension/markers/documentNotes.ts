import * as vscode from 'vscode';
import type { Location } from '../../core/basics/location';
import type { Located } from '../../core/workspace/findNote';
import { foldersToSearch } from '../../core/workspace/noteFolders';
import type { Workspace } from '../../core/workspace/workspace';
import { Emitter } from '../host/events';
import { fileBehind } from '../host/uris';
import type { Notes } from '../notes/noteIndex';

interface Known {
  workspace: Workspace;
  folders: Promise<Location[]>;
  ids: Set<string>;
}

/** Keeps a snapshot for each open document, so that typing around markers reads no file. */
export class DocumentNotes implements vscode.Disposable {
  private byDocument = new WeakMap<vscode.TextDocument, Known>();
  private readonly changes = new Emitter();
  private readonly listeners: vscode.Disposable;
  readonly onDidChange = this.changes.event;

  constructor(private readonly notes: Notes) {
    const { store, tracker } = notes;
    this.listeners = vscode.Disposable.from(
      store.onDidChange(() => {
        this.byDocument = new WeakMap();
        this.changes.fire();
      }),
      tracker.onDidChange((document) => {
        const ids = this.byDocument.get(document)?.ids;
        // A new marker may have arrived together with its file, as by a pull.
        if (ids && tracker.markersIn(document).some(({ id }) => !ids.has(id))) this.byDocument.delete(document);
        this.changes.fire();
      }),
    );
  }

  /** `find` is `findNoteFile`, which reads no note, or `findSummary`. */
  async ask<Result extends Located>(
    document: vscode.TextDocument,
    id: string,
    find: (workspace: Workspace, id: string, folders: Location[]) => Promise<Result>,
  ): Promise<Result> {
    const { workspace, folders } = this.byDocument.get(document) ?? this.look(document);
    const nearby = await find(workspace, id, await folders);
    const home = 'tried' in nearby ? await this.notes.store.homeOfReference(id, document.uri) : undefined;
    const result = home ? await find(workspace, id, (await foldersToSearch(workspace, home)).folders) : nearby;
    this.notes.store.noteShown(id, result);
    return result;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private look(document: vscode.TextDocument): Known {
    const workspace = this.notes.store.look();
    const folders = foldersToSearch(workspace, fileBehind(document.uri)).then((found) => found.folders);
    const known = { workspace, folders, ids: new Set(this.notes.tracker.markersIn(document).map(({ id }) => id)) };
    this.byDocument.set(document, known);
    return known;
  }
}
