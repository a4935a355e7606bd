import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import type { NoteStore } from '../notes/noteStore';
import { openExample } from './example';
import { offerToRecommend } from './recommendation';

export function registerFirstUse(store: NoteStore, context: vscode.ExtensionContext): vscode.Disposable {
  const { registerCommand, executeCommand } = vscode.commands;
  const setHasSavedNote = contextKey('hasSavedNote');
  return vscode.Disposable.from(
    registerCommand('voiceAnnotation.getStarted', () =>
      executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#getStarted`, false),
    ),
    registerCommand('voiceAnnotation.openExample', () => openExample(context)),
    store.onDidAdd((file) => {
      setHasSavedNote(true);
      return offerToRecommend(context, file.uri);
    }),
  );
}
