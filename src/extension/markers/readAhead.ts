import * as vscode from 'vscode';
import { findNoteFile } from '../../core/workspace/findNote';
import { readNote } from '../../core/workspace/readNote';
import type { PanelChannel } from '../host/panelChannel';
import type { MarkerTracker } from '../notes/markerTracker';
import type { DocumentNotes } from './documentNotes';

const SETTLE_MS = 100;
/** Well under what the store keeps, so that reading ahead does not push out its own notes. */
const MAX_NOTES = 8;

/** Reads the notes of the markers in sight, since `workspace.fs` cannot read only the start of a long one. */
export function registerReadAhead(
  tracker: MarkerTracker,
  documentNotes: DocumentNotes,
  view: PanelChannel,
): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastKey = '';
  const read = (): void => {
    const inSight = vscode.window.visibleTextEditors
      .flatMap(({ document, visibleRanges }) =>
        tracker
          .markersIn(document)
          .filter(({ line }) => visibleRanges.some(({ start, end }) => start.line <= line && line <= end.line))
          .map(({ id }) => ({ document, id })),
      )
      .slice(0, MAX_NOTES);
    const key = inSight.map(({ id }) => id).join();
    if (key === lastKey) return;
    lastKey = key;
    if (inSight.length > 0) view.prepare();
    for (const { document, id } of inSight)
      void documentNotes.ask(document, id, async (workspace, _, folders) => {
        const found = await findNoteFile(workspace, id, folders);
        return 'id' in found ? readNote(workspace, found) : found;
      });
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(read, SETTLE_MS);
  };
  schedule();
  return vscode.Disposable.from(
    { dispose: () => clearTimeout(timer) },
    tracker.onDidChange(schedule),
    vscode.window.onDidChangeVisibleTextEditors(schedule),
    vscode.window.onDidChangeTextEditorVisibleRanges(schedule),
  );
}
