import * as vscode from 'vscode';
import { notify } from '../host/notifications';
import { describeNoteProblem } from './problems';
import type { NoteStore } from './noteStore';
import type { StoredNote } from './storedNote';
import type { MarkerTracker } from './markerTracker';
import { fromArgument, type NoteReference } from './noteArgument';

/** Turns a command's argument, or else the cursor, into a note, and tells the user when it cannot. */
export class NoteResolver {
  constructor(
    private readonly tracker: MarkerTracker,
    private readonly store: NoteStore,
  ) {}

  reference(argument: unknown): NoteReference | undefined {
    const editor = vscode.window.activeTextEditor;
    const reference = fromArgument(argument) ?? (editor && this.tracker.markerNear(editor));
    if (!reference) notify('info', vscode.l10n.t('Put the cursor on a voice note marker first.'));
    return reference;
  }

  async note(argument: unknown): Promise<{ stored: StoredNote; reference: NoteReference } | undefined> {
    const reference = this.reference(argument);
    if (!reference) return undefined;
    const { id, uri, file } = reference;
    const result = file ? await this.store.reader.read({ id, uri: file }) : (await this.store.find(id, uri)).result;
    if (result.kind === 'note') return { stored: result, reference };
    notify('error', describeNoteProblem(result));
    return undefined;
  }
}
