import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { isSameLocation, type Location } from '../../core/basics/location';
import { findMarkers, type Marker, markerText } from '../../core/markers/marker';
import { type LineEdit, removeMarker, retitleMarker, wholeLineOf } from '../../core/markers/markerRewrite';
import type { Contents } from '../../core/workspace/contents';
import type { NoteFile } from '../../core/workspace/readNote';
import { documentsOf, loadedDocument } from '../host/documents';
import { hostFiles } from '../host/files';
import { notify } from '../host/notifications';
import { displayPath, fileBehind, rootOf } from '../host/uris';
import type { NoteIndex } from './noteIndex';

/** The edits that one marker needs on its line. */
export type Rewrite = (document: vscode.TextDocument, marker: Marker) => vscode.TextEdit[];

export function removal(title?: string): Rewrite {
  return (document, marker) => {
    const edit = removeMarker(document.lineAt(marker.line).text, marker, document.languageId, title);
    if (edit !== 'whole line') return [toTextEdit(marker, edit)];
    const [start, end] = wholeLineOf(document, marker.line);
    return [vscode.TextEdit.delete(new vscode.Range(...start, ...end))];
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

/** The same, and saves each file that had no other unsaved changes, as a refactoring does. Throws if one cannot be saved. */
export async function rewriteAndSave(documents: vscode.TextDocument[], id: string, rewrite: Rewrite): Promise<void> {
  const owners = documents.map((document) => notebookOf(document) ?? document);
  const clean = new Set(owners.filter(({ isDirty, isUntitled }) => !isDirty && !isUntitled));
  await rewriteMarkers(documents, id, rewrite);
  const unsaved: string[] = [];
  for (const owner of clean) if (owner.isDirty && !(await owner.save())) unsaved.push(displayPath(owner.uri));
  if (unsaved.length > 0) throw new Error(vscode.l10n.t('{0} could not be saved', unsaved.join(', ')));
}

/** Every document with a marker that means this file. Throws if one cannot be opened. */
export async function documentsMarking(
  note: NoteFile,
  known: Location | undefined,
  { notes, tours, broken }: Contents,
): Promise<vscode.TextDocument[]> {
  const sites = [
    ...[...notes, ...tours.flatMap(({ steps }) => steps)].filter(
      (each) => 'summary' in each && isSameLocation(each.summary.uri, note.uri),
    ),
    ...broken.filter(({ problem }) => 'uri' in problem && isSameLocation(problem.uri, note.uri)),
  ];
  const open = (uri: Location): Promise<vscode.TextDocument[]> =>
    documentsOf(uri).catch((error) => {
      throw new Error(vscode.l10n.t('{0} could not be opened ({1})', displayPath(uri), messageOf(error)));
    });
  // The file that the command came from may be ignored by git, or an old revision of one that has gone.
  const file = known && fileBehind(known);
  const isThere = file && (loadedDocument(file)?.isDirty || (await hostFiles.stat(file).catch(() => !!rootOf(file))));
  const opened = await Promise.all([...(isThere ? [file] : []), ...sites.map(({ site }) => site.uri)].map(open));
  return [...new Set(opened.flat())];
}

/** Makes the comments of a note's markers show its new title, and tells the user where they do not. */
export async function retitleMarkers(
  index: NoteIndex,
  note: NoteFile,
  known: Location | undefined,
  oldTitle = '',
  newTitle = '',
): Promise<void> {
  if (oldTitle === newTitle) return;
  try {
    const contents = await index.contents();
    if (!contents) throw new Error(vscode.l10n.t('the search for its markers was cancelled'));
    await rewriteAndSave(await documentsMarking(note, known, contents), note.id, renaming(oldTitle, newTitle));
  } catch (error) {
    notify(
      'warning',
      vscode.l10n.t('The note is saved, but its comment still has the old title: {0}.', messageOf(error)),
    );
  }
}

/** Gives each tour that names note `id` the same change as its marker in the code, and tells the user if that fails. */
export async function updateTours(index: NoteIndex, id: string, rewrite: Rewrite): Promise<void> {
  try {
    const contents = await index.contents();
    if (!contents) throw new Error(vscode.l10n.t('the search for its markers was cancelled'));
    const naming = contents.tours.filter(({ steps }) => steps.some(({ site }) => site.id === id));
    await rewriteAndSave((await Promise.all(naming.map(({ uri }) => documentsOf(uri)))).flat(), id, rewrite);
  } catch (error) {
    notify('warning', vscode.l10n.t('A tour may still name the old note: {0}.', messageOf(error)));
  }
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
