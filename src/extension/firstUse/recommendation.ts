import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import type { Location } from '../../core/basics/location';
import { decodeTextFile } from '../../core/basics/textFile';
import { hostFiles, readBytes } from '../host/files';
import { notify, showBriefly } from '../host/notifications';
import { displayPath, rootOf } from '../host/uris';
import { recommendationEdits } from './recommendations';

const { l10n } = vscode;

const OFFERED_KEY = 'hasOfferedRecommendation';

/** Asks once in each workspace. A note that is kept outside it reaches no teammate, so it does not count. */
export async function offerToRecommend(context: vscode.ExtensionContext, note: Location): Promise<void> {
  const { workspaceState, extension } = context;
  const root = rootOf(note);
  if (!root || workspaceState.get(OFFERED_KEY)) return;
  await workspaceState.update(OFFERED_KEY, true);
  const file = vscode.Uri.joinPath(root, '.vscode/extensions.json');
  const edits = await readBytes(file)
    .then((bytes) => recommendationEdits(decodeTextFile(bytes), extension.id))
    .catch(() => undefined);
  if (edits?.length === 0) return;

  notify('info', l10n.t('Teammates need this extension to hear your note. Recommend it in {0}?', displayPath(file)), {
    [l10n.t('Recommend')]: () =>
      recommend(file, extension.id).catch((error) =>
        notify('error', l10n.t('{0} was not changed: {1}.', displayPath(file), messageOf(error)), {
          [l10n.t('Open the file')]: () => vscode.commands.executeCommand('vscode.open', file),
        }),
      ),
    [l10n.t('No, thanks')]: () => undefined,
  });
}

/** Through the editor, which may hold unsaved changes to the file. */
async function recommend(file: vscode.Uri, id: string): Promise<void> {
  if (!(await hostFiles.stat(file))) await hostFiles.write(file, new Uint8Array());
  const document = await vscode.workspace.openTextDocument(file);
  const wasDirty = document.isDirty;
  const edits = recommendationEdits(document.getText(), id);
  if (edits === 'broken') throw new Error(l10n.t('it has a syntax error, or its recommendations are not a list'));
  const edit = new vscode.WorkspaceEdit();
  for (const { offset, length, content } of edits)
    edit.replace(file, new vscode.Range(document.positionAt(offset), document.positionAt(offset + length)), content);
  const isDone = (await vscode.workspace.applyEdit(edit)) && (wasDirty || !document.isDirty || (await document.save()));
  if (!isDone) throw new Error(l10n.t('the file is read-only'));
  showBriefly(l10n.t('Recommended. Commit {0} together with your note.', displayPath(file)));
}
