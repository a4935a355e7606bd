import * as vscode from 'vscode';
import { findMarkers, type Marker, markerText } from '../../core/markers/marker';
import { type LineEdit, removeMarker, retitleMarker } from '../../core/markers/markerRewrite';
import type { NoteIndex } from './noteIndex';
import { documentsOf } from './revealMarker';
import type { NoteFile } from './storedNote';
import { fileBehind } from '../host/uris';

/** The edits that one marker needs on its line. */
export type Rewrite = (document: vscode.TextDocument, marker: Marker) => vscode.TextEdit[];

export function removal(title?: string): Rewrite {
  return (document, marker) => {
    const { text, range, rangeIncludingLineBreak } = document.lineAt(marker.line);
    const edit = removeMarker(text, marker, document.languageId, title);
    if (edit !== 'whole line') return [toTextEdit(marker, edit)];
    const isLastLine = marker.line === document.lineCount - 1 && marker.line > 0;
    return [
      vscode.TextEdit.delete(
        isLastLine ? range.with(document.lineAt(marker.line - 1).range.end) : rangeIncludingLineBreak,
      ),
    ];
  };
}

/** Changes the title that follows a marker and, given `newId`, the marker itself. */
export function renaming(oldTitle = '', newTitle = '', newId?: string): Rewrite {
  return (document, marker) => {
    const title =
      oldTitle === newTitle ? undefined : retitleMarker(document.lineAt(marker.line).text, marker, oldTitle, newTitle);
    const id = newId === undefined ? undefined : { start: marker.start, end: marker.end, text: markerText(newId) };
    return [id, title].flatMap((edit) => (edit ? toTextEdit(marker, edit) : []));
  };
}

function toTextEdit({ line }: Marker, { start, end, text }: LineEdit): vscode.TextEdit {
  return vscode.TextEdit.replace(new vscode.Range(line, start, line, end), text);
}

/** Rewrites every marker of note `id` in `documents` as one edit. False if there is none. */
export async function rewriteMarkers(documents: vscode.TextDocument[], id: string, rewrite: Rewrite): Promise<boolean> {
  const edit = new vscode.WorkspaceEdit();
  for (const document of documents) {
    const edits = findMarkers(document.getText()).flatMap((marker) =>
      marker.id === id ? rewrite(document, marker) : [],
    );
    edit.set(document.uri, withoutOverlaps(edits));
  }
  if (edit.entries().every(([, edits]) => edits.length === 0)) return false;
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new Error(vscode.l10n.t('a file with its marker is read-only or has just changed'));
  return true;
}

/** The same, and saves each file that had no other unsaved changes, as a refactoring does. */
export async function rewriteAndSave(documents: vscode.TextDocument[], id: string, rewrite: Rewrite): Promise<void> {
  const owners = documents.map((document) => notebookOf(document) ?? document);
  const clean = new Set(owners.filter(({ isDirty, isUntitled }) => !isDirty && !isUntitled));
  await rewriteMarkers(documents, id, rewrite);
  for (const owner of clean) if (owner.isDirty) await owner.save();
}

/** Every document with a marker that means this file. Undefined if the user cancels the scan. */
export async function documentsMarking(
  note: NoteFile,
  known: vscode.Uri | undefined,
  index: NoteIndex,
): Promise<vscode.TextDocument[] | undefined> {
  const catalogue = await index.catalogue();
  if (!catalogue) return undefined;
  const files = [
    ...(known ? [fileBehind(known)] : []),
    ...catalogue.notes
      .filter(({ summary }) => summary.uri.toString() === note.uri.toString())
      .map(({ site }) => site.uri),
    ...catalogue.broken
      .filter(({ problem }) => 'uri' in problem && problem.uri.toString() === note.uri.toString())
      .map(({ site }) => site.uri),
  ];
  const opened = await Promise.all(files.map((uri) => documentsOf(uri).catch(() => [])));
  return [...new Set(opened.flat())];
}

function notebookOf(document: vscode.TextDocument): vscode.NotebookDocument | undefined {
  return vscode.workspace.notebookDocuments.find((notebook) =>
    notebook.getCells().some((cell) => cell.document === document),
  );
}

/** Two deletions can claim the same line break or space, and an editor refuses edits that overlap. */
function withoutOverlaps(edits: vscode.TextEdit[]): vscode.TextEdit[] {
  return edits.map((edit, index) => {
    const previousEnd = edits[index - 1]?.range.end;
    return previousEnd?.isAfter(edit.range.start)
      ? vscode.TextEdit.replace(edit.range.with(previousEnd), edit.newText)
      : edit;
  });
}
