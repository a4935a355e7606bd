import * as vscode from 'vscode';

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
