import * as vscode from 'vscode';
import type { NoteStore, Survey } from '../notes/noteStore';
import type { MarkerTracker } from '../notes/markerTracker';

/** Keeps each open document's answers about its notes, so that typing around markers reads no file. */
export class Surveys implements vscode.Disposable {
  private byDocument = new WeakMap<vscode.TextDocument, { survey: Survey; ids: Set<string> }>();
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly listeners: vscode.Disposable;
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly store: NoteStore,
    private readonly tracker: MarkerTracker,
  ) {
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

  of(document: vscode.TextDocument): Survey {
    const known = this.byDocument.get(document) ?? {
      survey: this.store.survey(document.uri),
      ids: new Set(this.tracker.markersIn(document).map(({ id }) => id)),
    };
    this.byDocument.set(document, known);
    return known.survey;
  }

  dispose(): void {
    this.listeners.dispose();
    this.changes.dispose();
  }
}
