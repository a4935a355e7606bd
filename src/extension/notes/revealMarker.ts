import * as vscode from 'vscode';
import { findMarkers } from '../../core/markers/marker';
import { documentsOf, showDocument } from '../host/documents';
import { rangeOf } from './markerTracker';
import type { NoteReference } from './noteArgument';

/** Puts the cursor on the note's marker that is nearest to where it was last seen. False if it has gone. */
export async function revealMarker(
  { id, uri, line = 0, start: column = 0 }: NoteReference,
  options: vscode.TextDocumentShowOptions = {},
): Promise<boolean> {
  const documents = uri ? await documentsOf(uri).catch(() => []) : [];
  const [nearest] = documents
    .flatMap((document) => findMarkers(document.getText()).map((marker) => ({ document, marker })))
    .filter(({ marker }) => marker.id === id)
    .sort(
      (a, b) =>
        Math.abs(a.marker.line - line) - Math.abs(b.marker.line - line) ||
        Math.abs(a.marker.start - column) - Math.abs(b.marker.start - column),
    );
  if (!nearest) return false;
  const { start } = rangeOf(nearest.marker);
  await showDocument(nearest.document, { selection: new vscode.Range(start, start), ...options });
  return true;
}
