import { l10n } from 'vscode';
import { formatSize } from '../../core/basics/format';
import { MAX_NOTE_BYTES } from '../../core/basics/limits';
import { isMp3, retagNoteFile } from '../../core/note/noteFile';
import type { NoteTags } from '../../core/note/tags';
import { describeNoteProblem } from './problems';
import type { NoteStore } from './noteStore';
import type { NoteFile } from './storedNote';

/** Reads the file again first, since it may have changed since the user saw it. */
export async function writeTags(store: NoteStore, stored: NoteFile, changes: NoteTags): Promise<void> {
  const current = await store.reader.read(stored);
  if (current.kind !== 'note') throw new Error(describeNoteProblem(current));
  if (!isMp3(current.note)) throw new Error(l10n.t('Its file is no longer an MP3.'));
  const file = retagNoteFile(current.note, changes);
  if (file.length > MAX_NOTE_BYTES)
    throw new Error(l10n.t('It would be over the {0} limit.', formatSize(MAX_NOTE_BYTES)));
  await store.replace(stored, file);
}
