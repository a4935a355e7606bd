import * as vscode from 'vscode';
import { compareLocations } from '../../core/basics/location';
import { fileBehind } from '../host/uris';
import type { MarkerTracker } from '../notes/markerTracker';
import type { NoteIndex } from '../notes/noteIndex';
import { revealMarker } from '../notes/revealMarker';

/** Goes to the next or previous marker: in this file if it has one, else in the next file, round the workspace. */
export async function step(direction: 1 | -1, index: NoteIndex, tracker: MarkerTracker): Promise<void> {
  const inOrder = <T>(items: readonly T[]): readonly T[] => (direction > 0 ? items : items.toReversed());
  const editor = vscode.window.activeTextEditor;
  const notebookCells = vscode.window.activeNotebookEditor?.notebook.getCells().map(({ document }) => document) ?? [];
  const documents = editor ? inOrder(notebookCells.includes(editor.document) ? notebookCells : [editor.document]) : [];

  for (const document of editor ? documents.slice(documents.indexOf(editor.document)) : []) {
    const cursor = document === editor?.document ? editor.selection.active : undefined;
    const marker = inOrder(tracker.markersIn(document)).find(
      ({ line, start }) => !cursor || direction * new vscode.Position(line, start).compareTo(cursor) > 0,
    );
    if (marker && (await revealMarker({ ...marker, uri: document.uri }))) return;
  }

  const contents = await index.contents();
  if (!contents) return;
  const all = [...contents.notes, ...contents.broken].map(({ site }) => site);
  const sites = inOrder(all.sort((a, b) => compareLocations(a.uri, b.uri) || a.line - b.line || a.start - b.start));
  const here = editor && fileBehind(editor.document.uri);
  const target = sites.find(({ uri }) => here && direction * compareLocations(uri, here) > 0) ?? sites[0];
  if (target) await revealMarker(target);
  else await index.notesOrExplain();
}
