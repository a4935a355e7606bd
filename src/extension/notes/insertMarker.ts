import * as vscode from 'vscode';
import { type CommentStyle, commentStyleBySuffix, commentStyleOfLine, markerLine } from '../../core/markers/comment';
import { markerText } from '../../core/markers/marker';
import { lineForMarker } from '../../core/markers/placement';
import { showDocument } from '../host/documents';

/** Puts a commented marker on its own line above `line`, as one undo step, and shows it. Throws if it cannot. */
export async function insertMarker(
  document: vscode.TextDocument,
  line: number,
  id: string,
  title?: string,
): Promise<void> {
  const editor = await showDocument(document);
  const target = lineForMarker(document, Math.min(line, document.lineCount - 1), document.languageId);
  const isBelowLastLine = target === document.lineCount;
  const position = document.validatePosition(new vscode.Position(target, 0));
  const indentation = isBelowLastLine ? '' : (/^[ \t]*/.exec(document.lineAt(target).text)?.[0] ?? '');
  const insertLine = (text: string): Promise<void> =>
    edit(editor, (builder) => builder.insert(position, isBelowLastLine ? `\n${text}` : `${text}\n`));

  const selections = editor.selections;
  editor.revealRange(new vscode.Range(position, position), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  await insertLine(indentation + markerText(id));
  const { style, isUndone } = await tryCommentCommand(editor, target, id);
  const text = markerLine(style ?? commentStyleBySuffix(document.uri.path, indentation), id, title);

  if (isUndone) {
    await insertLine(text);
    const shift = (at: vscode.Position): vscode.Position => (at.line >= target ? at.translate(1) : at);
    editor.selections = selections.map(({ anchor, active }) => new vscode.Selection(shift(anchor), shift(active)));
  } else if (hasMarker(document, target, id)) {
    await edit(editor, (builder) => builder.replace(document.lineAt(target).range, text));
  }
}

/**
 * No API gives a language's comment syntax, least of all inside JSX or a `<script>`. So the editor comments
 * the bare marker on `line`, and both steps are undone: the command would be an undo step of its own.
 * Nothing is undone if anyone else has edited meanwhile.
 */
async function tryCommentCommand(
  editor: vscode.TextEditor,
  line: number,
  id: string,
): Promise<{ style?: CommentStyle; isUndone: boolean }> {
  const { document } = editor;
  const isActive = (): boolean => vscode.window.activeTextEditor?.document === document;
  const insertedVersion = document.version;
  editor.selection = new vscode.Selection(line, 0, line, 0);
  if (isActive()) await vscode.commands.executeCommand('editor.action.addCommentLine');

  const style = commentStyleOfLine(document.lineAt(line).text, id);
  const ownSteps = style ? 2 : 1;
  for (let undone = 0; undone < ownSteps; undone++) {
    if (!isActive() || document.version !== insertedVersion + ownSteps - 1 + undone) break;
    await vscode.commands.executeCommand('undo');
  }
  return { style, isUndone: document.version === insertedVersion + 2 * ownSteps - 1 && !hasMarker(document, line, id) };
}

function hasMarker(document: vscode.TextDocument, line: number, id: string): boolean {
  return line < document.lineCount && document.lineAt(line).text.includes(markerText(id));
}

async function edit(editor: vscode.TextEditor, build: (builder: vscode.TextEditorEdit) => void): Promise<void> {
  const version = editor.document.version;
  if (!(await editor.edit(build))) throw new Error(vscode.l10n.t('the file changed at the same moment'));
  // A read-only editor reports success and changes nothing.
  if (editor.document.version === version) throw new Error(vscode.l10n.t('the file is read-only'));
}
