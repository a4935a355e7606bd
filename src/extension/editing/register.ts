import * as vscode from 'vscode';
import type { PanelChannel } from '../host/panelChannel';
import { noteOrExplain, referenceOrExplain } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import type { Playback } from '../playback/playback';
import { deleteNote } from './deleteNote';
import { deleteUnused } from './deleteUnused';
import { NoteEditor } from './noteEditor';

export function registerEditing(
  notes: Notes,
  playback: Playback,
  view: PanelChannel,
  log: vscode.LogOutputChannel,
): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const editor = new NoteEditor(notes, playback, view);
  return vscode.Disposable.from(
    registerCommand('voiceAnnotation.edit', async (argument: unknown) => {
      const found = await noteOrExplain(notes, argument);
      if (found) await editor.edit(found.stored, found.reference);
    }),
    registerCommand('voiceAnnotation.delete', async (argument: unknown) => {
      const reference = referenceOrExplain(notes, argument);
      if (reference) await deleteNote(notes, playback, reference);
    }),
    registerCommand('voiceAnnotation.deleteUnused', () => deleteUnused(notes.store, log)),
  );
}
