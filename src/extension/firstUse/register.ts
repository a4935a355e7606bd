import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import type { NoteSaver } from '../recording/noteSaver';
import { openExample } from './example';
import { offerToRecommend } from './recommendation';

export function registerFirstUse(context: vscode.ExtensionContext, saver: NoteSaver): vscode.Disposable {
  const { registerCommand, executeCommand } = vscode.commands;
  const setHasSavedNote = contextKey('hasSavedNote');
  return vscode.Disposable.from(
    registerCommand('voiceAnnotation.getStarted', () =>
      executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#getStarted`, false),
    ),
    registerCommand('voiceAnnotation.openExample', () => openExample(context)),
    saver.onDidSave(({ file }) => {
      setHasSavedNote(true);
      return offerToRecommend(context, file.uri);
    }),
  );
}
