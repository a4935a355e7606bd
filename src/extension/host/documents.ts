import * as vscode from 'vscode';
import type { Location } from '../../core/basics/location';
import { toUri } from './uris';

/** Shows a document where it is already visible, rather than a second time in the active group. */
export function showDocument(
  document: vscode.TextDocument,
  options: vscode.TextDocumentShowOptions = {},
): Thenable<vscode.TextEditor> {
  const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (each) => each?.document === document,
  );
  return vscode.window.showTextDocument(document, { viewColumn: editor?.viewColumn, ...options });
}

/** The text of a file as the editor has it: one document, or a notebook's cells. */
export async function documentsOf(location: Location): Promise<vscode.TextDocument[]> {
  const uri = toUri(location);
  const isNotebook = uri.path.endsWith('.ipynb') && uri.scheme !== 'vscode-notebook-cell';
  const notebook = isNotebook
    ? await vscode.workspace.openNotebookDocument(uri).then(undefined, () => undefined)
    : undefined;
  return notebook ? notebook.getCells().map((cell) => cell.document) : [await vscode.workspace.openTextDocument(uri)];
}

/** The document at `uri`, if the editor has it loaded. */
export function loadedDocument(uri: Location): vscode.TextDocument | undefined {
  const wanted = toUri(uri).toString();
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === wanted);
}

/** Adds lines at the end of a file, and saves it unless it had other unsaved changes. */
export async function appendLines(location: Location, lines: readonly string[]): Promise<void> {
  const document = await vscode.workspace.openTextDocument(toUri(location));
  const [{ range, text }, wasClean] = [document.lineAt(document.lineCount - 1), !document.isDirty];
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, range.end, `${text ? '\n' : ''}${lines.join('\n')}\n`);
  if (!(await vscode.workspace.applyEdit(edit)) || (wasClean && !(await document.save())))
    throw new Error(vscode.l10n.t('the file is read-only'));
}
