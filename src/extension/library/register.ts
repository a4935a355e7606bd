import * as vscode from 'vscode';
import { fromArgument } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import { revealMarker } from '../notes/revealMarker';
import { step } from './navigation';
import { search } from './search';
import { registerTree } from './tree';

export function registerLibrary({ index, tracker }: Notes, workspaceState: vscode.Memento): vscode.Disposable {
  const { registerCommand, executeCommand } = vscode.commands;
  return vscode.Disposable.from(
    registerTree(index, workspaceState),
    registerCommand('voiceAnnotation.search', () => search(index)),
    registerCommand('voiceAnnotation.next', () => step(1, index, tracker)),
    registerCommand('voiceAnnotation.previous', () => step(-1, index, tracker)),
    registerCommand(
      'voiceAnnotation.reveal',
      async (argument: unknown, options?: { play?: boolean; atMs?: number }) => {
        const reference = fromArgument(argument);
        if (reference && !(await revealMarker(reference, { preview: true }))) index.reset();
        if (reference && options?.play) await executeCommand('voiceAnnotation.play', argument, options);
      },
    ),
  );
}
