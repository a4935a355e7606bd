import * as v from 'valibot';
import * as vscode from 'vscode';
import { toUri } from '../host/uris';

/** A note as a command names it: its id, and where the marker that is meant stands. */
export interface NoteReference {
  id: string;
  uri?: vscode.Uri;
  line?: number;
  start?: number;
  /** For a note that has no marker. */
  file?: vscode.Uri;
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
  return { id, line, source: uri && v.parse(UriSchema, uri), audio: file && v.parse(UriSchema, file) };
}

/** Takes a note's id, or what `toArgument` made. Menus pass other things, which give undefined. */
export function fromArgument(argument: unknown): NoteReference | undefined {
  if (v.is(id, argument)) return { id: argument, uri: vscode.window.activeTextEditor?.document.uri };
  if (!v.is(ArgumentSchema, argument)) return undefined;
  const [uri, file] = [argument.source, argument.audio].map((parts) => parts && toUri(parts).with(parts));
  return { id: argument.id, line: argument.line, uri, file };
}
