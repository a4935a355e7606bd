import * as v from 'valibot';
import * as vscode from 'vscode';
import type { Location } from '../../core/basics/location';
import { readNote, type StoredNote } from '../../core/workspace/readNote';
import { notify } from '../host/notifications';
import { toUri } from '../host/uris';
import type { Notes } from './noteIndex';
import { describeNoteProblem } from './problems';

/** A note as a command names it: its id, and where the marker that is meant stands. */
export interface NoteReference {
  id: string;
  uri?: Location;
  line?: number;
  start?: number;
  /** For a note that has no marker. */
  file?: Location;
}

const id = v.pipe(v.string(), v.digits());
const UriSchema = v.object({
  scheme: v.string(),
  authority: v.string(),
  path: v.string(),
  query: v.string(),
  fragment: v.string(),
});
const ArgumentSchema = v.object({
  id,
  source: v.optional(UriSchema),
  line: v.optional(v.number()),
  audio: v.optional(UriSchema),
});

export type NoteArgument = v.InferOutput<typeof ArgumentSchema>;

/** Plain JSON, so that it survives a command link. */
export function toArgument({ id, uri, line, file }: NoteReference): NoteArgument {
  return { id, line, source: uri && v.parse(UriSchema, toUri(uri)), audio: file && v.parse(UriSchema, toUri(file)) };
}

/** Takes a note's id, or what `toArgument` made. Menus pass other things, which give undefined. */
export function fromArgument(argument: unknown): NoteReference | undefined {
  if (v.is(id, argument)) return { id: argument, uri: vscode.window.activeTextEditor?.document.uri };
  if (!v.is(ArgumentSchema, argument)) return undefined;
  const [uri, file] = [argument.source, argument.audio].map((parts) => parts && vscode.Uri.from(parts));
  return { id: argument.id, line: argument.line, uri, file };
}

/** The note that a command means: its argument, or else the marker at the cursor. The user is told if there is none. */
export function referenceOrExplain({ tracker }: Notes, argument: unknown): NoteReference | undefined {
  const editor = vscode.window.activeTextEditor;
  const reference = fromArgument(argument) ?? (editor && tracker.markerNear(editor));
  if (!reference) notify('info', vscode.l10n.t('Put the cursor on a voice note marker first.'));
  return reference;
}

/** The same, with the note read. */
export async function noteOrExplain(
  notes: Notes,
  argument: unknown,
): Promise<{ stored: StoredNote; reference: NoteReference } | undefined> {
  const reference = referenceOrExplain(notes, argument);
  if (!reference) return undefined;
  const { id, uri, file } = reference;
  const result = file
    ? await readNote(notes.store.look(), { id, uri: file })
    : (await notes.store.find(id, uri)).result;
  if (result.kind === 'note') return { stored: result, reference };
  notify('error', describeNoteProblem(result));
  return undefined;
}
