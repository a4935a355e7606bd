import * as vscode from 'vscode';
import type { LineInText } from '../../core/cues/refindLine';
import { markerLine } from '../../core/markers/comment';
import { isWritable } from '../host/files';
import type { MarkerPlacer } from './markerPlacer';
import type { Placed } from './placerMessages';

/** The line that a note is about, as it stands now. */
export interface MarkedLine {
  line: number;
  /** The file and line when the note was begun. */
  origin?: LineInText;
  /** A change has replaced the line, so only its text can tell where it is. */
  isLost?: boolean;
}

const PATIENCE_MS = 30_000;

export function findPlacement(placer: MarkerPlacer, document: vscode.TextDocument, at: MarkedLine): Promise<Placed> {
  return placer.place(document, at.line, at.isLost ? at.origin : undefined);
}

/** Puts a commented marker on a line of its own, by one edit that leaves cursors and focus alone. Throws if the edit fails. */
export async function insertMarker(
  placer: MarkerPlacer,
  document: vscode.TextDocument,
  at: MarkedLine,
  { id, title }: { id: string; title?: string },
): Promise<Placed> {
  // The user may be typing, and an answer holds only for the text that it was given.
  for (const endMs = Date.now() + PATIENCE_MS; Date.now() < endMs;) {
    const { version } = document;
    const placed = await findPlacement(placer, document, at);
    if (typeof placed.placement === 'string') return placed;
    if (document.version !== version) continue;
    const { line, style } = placed.placement;
    const isApplied = await insertLine(document, line, markerLine(style, id, title));
    // A read-only editor reports success and changes nothing.
    if (isApplied && document.version === version) throw new Error(vscode.l10n.t('the file is read-only'));
    if (isApplied) return placed;
    if (document.isClosed) break;
  }
  throw new Error(vscode.l10n.t('the file changed at the same moment'));
}

/** False if the document has changed meanwhile. */
async function insertLine(document: vscode.TextDocument, line: number, text: string): Promise<boolean> {
  if (isWritable(document.uri) === false) throw new Error(vscode.l10n.t('the file is read-only'));
  const isBelowLastLine = line === document.lineCount;
  const position = document.validatePosition(new vscode.Position(line, 0));
  const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (each) => each?.document === document,
  );
  const newText = isBelowLastLine ? `\n${text}` : `${text}\n`;
  if (!editor) return insertUnseen(document, position, newText);
  const { selections } = editor;
  const isApplied = await editor.edit((builder) => builder.insert(position, newText));
  // An insertion pushes a cursor ahead of it, which at the end of the file is onto the marker's line.
  if (isApplied && isBelowLastLine) editor.selections = selections;
  return isApplied;
}

/** With no editor to refuse it, the edit of a read-only file goes through, and only fails to make it dirty. */
async function insertUnseen(document: vscode.TextDocument, position: vscode.Position, text: string): Promise<boolean> {
  const replace = (end: vscode.Position, newText: string): Thenable<boolean> => {
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, new vscode.Range(position, end), newText);
    return vscode.workspace.applyEdit(edit);
  };
  const { length } = document.getText();
  if (!(await replace(position, text))) return false;
  if (document.isDirty || document.uri.scheme === 'vscode-notebook-cell') return true;
  await replace(document.positionAt(document.offsetAt(position) + document.getText().length - length), '');
  throw new Error(vscode.l10n.t('the file is read-only'));
}
