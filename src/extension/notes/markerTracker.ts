import * as vscode from 'vscode';
import { findMarkers, type Marker } from '../../core/markers/marker';
import { markersOnLine, updateMarkers } from '../../core/markers/textChanges';
import type { MarkerSite } from '../../core/workspace/contents';
import { Emitter } from '../host/events';

export function rangeOf({ line, start, end }: Marker): vscode.Range {
  return new vscode.Range(line, start, line, end);
}

/** Knows the markers of open documents: one scan when first asked, then only the lines that change. */
export class MarkerTracker implements vscode.Disposable {
  private readonly known = new WeakMap<vscode.TextDocument, { version: number; markers: readonly Marker[] }>();
  private readonly changes = new Emitter<vscode.TextDocument>();
  private readonly listener = vscode.workspace.onDidChangeTextDocument((event) => this.follow(event));
  /** Fires when an edit was on a marker's line, or made one. */
  readonly onDidChange = this.changes.event;

  markersIn(document: vscode.TextDocument): readonly Marker[] {
    let entry = this.known.get(document);
    if (entry?.version !== document.version) {
      entry = { version: document.version, markers: findMarkers(document.getText()) };
      this.known.set(document, entry);
    }
    return entry.markers;
  }

  markerAt(document: vscode.TextDocument, { line, character }: vscode.Position): MarkerSite | undefined {
    const marker = markersOnLine(this.markersIn(document), line).find(
      ({ start, end }) => start <= character && character <= end,
    );
    return marker && { ...marker, uri: document.uri };
  }

  /** The marker that a command means: under the cursor, else on its line, else on the line above the code. */
  markerNear({ document, selection: { active } }: vscode.TextEditor): MarkerSite | undefined {
    const markers = this.markersIn(document);
    const marker =
      this.markerAt(document, active) ??
      markersOnLine(markers, active.line)[0] ??
      markersOnLine(markers, active.line - 1)[0];
    return marker && { ...marker, uri: document.uri };
  }

  dispose(): void {
    this.listener.dispose();
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    const entry = this.known.get(document);
    if (entry?.version === document.version - 1) {
      const { markers, touched } = updateMarkers(entry.markers, contentChanges, document);
      this.known.set(document, { version: document.version, markers });
      if (!touched) return;
    }
    this.changes.fire(document);
  }
}
