import * as vscode from 'vscode';
import type { MarkerTracker } from '../notes/markerTracker';
import { fromArgument } from '../notes/noteArgument';
import { revealMarker } from '../notes/revealMarker';
import type { Playback } from '../playback/playback';
import type { NoteFolders } from '../notes/noteFolders';
import type { NoteStore } from '../notes/noteStore';
import { deleteUnused } from '../editing/deleteUnused';
import { search, step } from './navigation';
import type { NoteIndex } from '../notes/noteIndex';
import { playAll } from '../tours/playAll';
import { registerTree } from './tree';

interface Dependencies {
  index: NoteIndex;
  tracker: MarkerTracker;
  store: NoteStore;
  folders: NoteFolders;
  playback: Playback;
  workspaceState: vscode.Memento;
  log: vscode.LogOutputChannel;
}

export function registerLibrary(dependencies: Dependencies): vscode.Disposable {
  const { index, tracker, workspaceState } = dependencies;
  const { registerCommand, executeCommand } = vscode.commands;
  return vscode.Disposable.from(
    registerTree(index, workspaceState),
    registerCommand('voiceAnnotation.search', () => search(index)),
    registerCommand('voiceAnnotation.next', () => step(1, index, tracker)),
    registerCommand('voiceAnnotation.previous', () => step(-1, index, tracker)),
    registerCommand('voiceAnnotation.deleteUnused', () => deleteUnused(dependencies)),
    registerCommand('voiceAnnotation.playAll', (argument: unknown) => {
      // A menu passes a file, or the tree's node for one.
      const file = (argument as { file?: unknown } | undefined)?.file ?? argument;
      void playAll(dependencies, file instanceof vscode.Uri || file === 'workspace' ? file : undefined);
    }),
    registerCommand('voiceAnnotation.reveal', async (argument: unknown, options?: { play?: boolean }) => {
      const reference = fromArgument(argument);
      if (reference && !(await revealMarker(reference, { preview: true }))) index.reset();
      if (reference && options?.play) await executeCommand('voiceAnnotation.play', argument);
    }),
  );
}
