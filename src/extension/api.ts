import * as v from 'valibot';
import * as vscode from 'vscode';
import type { VoiceAnnotationApi, VoiceNote } from '../../api';
import { isSameLocation } from '../core/basics/location';
import { textOf } from '../core/transcript/transcript';
import { distinctNotes, type MarkerSite } from '../core/workspace/contents';
import { type NoteSummary, readNote, type StoredNote } from '../core/workspace/readNote';
import { displayPath, toUri } from './host/uris';
import type { Notes } from './notes/noteIndex';
import { describeOutcome, isFailure } from './playback/outcome';
import type { Playback } from './playback/playback';
import type { Importer } from './recording/importer';

const IdSchema = v.pipe(v.string(), v.digits('An id is a string of digits'));
const OptionsSchema = v.object({
  uri: v.custom<vscode.Uri>((value) => value instanceof vscode.Uri, 'uri must be a Uri'),
  line: v.pipe(v.number(), v.integer(), v.minValue(0)),
  title: v.optional(v.pipe(v.string(), v.maxLength(1000))),
});

export function createApi({ index, store }: Notes, playback: Playback, importer: Importer): VoiceAnnotationApi {
  const listed = async (): Promise<ReturnType<typeof distinctNotes>> => {
    const contents = await index.contents();
    if (!contents) throw new vscode.CancellationError();
    return distinctNotes(contents);
  };
  const find = async (argument: unknown): Promise<{ stored: StoredNote; sites: MarkerSite[] } | undefined> => {
    const id = checked('id', IdSchema, argument);
    const known = (await listed()).find(({ summary }) => summary.id === id);
    const stored = known ? await readNote(store.look(), known.summary) : (await store.find(id, undefined)).result;
    return stored.kind === 'note'
      ? { stored, sites: known && isSameLocation(known.summary.uri, stored.uri) ? known.sites : [] }
      : undefined;
  };

  return Object.freeze<VoiceAnnotationApi>({
    version: 1,
    list: async () => (await listed()).map(({ summary, sites }) => toData(summary, sites)),
    async get(id) {
      const found = await find(id);
      return found && toData(found.stored, found.sites);
    },
    async play(id) {
      const found = await find(id);
      if (!found) throw new RangeError(`There is no playable note with the id ${id}.`);
      const outcome = await playback.play(found.stored, 'user', found.sites[0] ?? { id, file: found.stored.uri });
      if (isFailure(outcome)) throw new Error(describeOutcome(outcome, found.stored));
    },
    stop: () => playback.stop(),
    async add(audio, options) {
      const bytes = checked('audio', v.instance(Uint8Array), audio).slice();
      const { uri, line, title } = checked('options', OptionsSchema, options);
      const { lineCount } = await vscode.workspace.openTextDocument(uri);
      if (line >= lineCount) throw new RangeError(`line is ${line}, but the file has ${lineCount} lines.`);
      const source = {
        name: title ?? 'audio',
        sizeBytes: () => Promise.resolve(bytes.length),
        read: () => Promise.resolve(bytes),
      };
      const id = await importer.add(source, { place: { uri, line }, by: 'import to this place' }, { title });
      if (id === undefined) throw new Error('The note was not saved. The user has cancelled, or has been told why.');
      return id;
    },
    onDidChange(listener, thisArgument: unknown, disposables) {
      const tell = (): unknown => listener.call(thisArgument);
      // The index follows changes only once it has been asked.
      const subscription = vscode.Disposable.from(index.onDidChange(tell), store.onDidChange(tell));
      disposables?.push(subscription);
      return subscription;
    },
  });
}

export function checked<Schema extends v.GenericSchema>(
  name: string,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new TypeError(`${[name, v.getDotPath(issue)].filter(Boolean).join('.')}: ${issue.message}`);
}

function toData({ id, note: { tags, durationMs } }: NoteSummary | StoredNote, sites: MarkerSite[]): VoiceNote {
  const { title = '', author = '', text = '' } = tags;
  const markers = sites.map(({ uri, line, start }) => ({
    uri: toUri(uri).toString(),
    path: displayPath(uri),
    line,
    column: start,
  }));
  return { id, title, author, durationMs: Math.round(durationMs), text, transcript: textOf(tags.transcript), markers };
}
