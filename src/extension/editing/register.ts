import * as vscode from 'vscode';
import type { NoteResolver } from '../notes/noteResolver';
import { deleteNote } from './deleteNote';
import { type EditorDependencies, NoteEditor } from './noteEditor';

export function registerEditing(dependencies: EditorDependencies & { resolver: NoteResolver }): vscode.Disposable {
  const { resolver } = dependencies;
  const editor = new NoteEditor(dependencies);
  return vscode.Disposable.from(
    editor,
    vscode.commands.registerCommand('voiceAnnotation.edit', async (argument: unknown) => {
      const found = await resolver.note(argument);
      if (found) await editor.edit(found.stored, found.reference);
    }),
    vscode.commands.registerCommand('voiceAnnotation.delete', async (argument: unknown) => {
      const reference = resolver.reference(argument);
      if (reference) await deleteNote(dependencies, reference);
    }),
  );
}
