import * as vscode from 'vscode';
import { hasTrash } from '../host/files';

const { l10n } = vscode;

export async function confirmDeletion(question: string, explanation: string, files: vscode.Uri[]): Promise<boolean> {
  const fate = files.every(hasTrash)
    ? l10n.t('You can restore the audio from the trash.')
    : l10n.t('Deleting is permanent here: there is no trash. Only audio that was committed can be restored.');
  const answer = await vscode.window.showWarningMessage(
    question,
    { modal: true, detail: `${explanation}\n\n${fate}` },
    l10n.t('Delete'),
  );
  return answer !== undefined;
}
