import { messageOf } from '../basics/format';
import { MAX_NOTE_BYTES } from '../basics/limits';
import { baseName, childOf, type Location, locationKey, parentOf } from '../basics/location';
import { type Note, type NoteFileProblem, readNoteFile } from '../note/noteFile';
import { spareFileName } from '../note/noteId';
import type { NoteTags } from '../note/tags';
import { type FileStat, versionOf } from './fileSystem';
import type { Workspace } from './workspace';

export interface NoteFile {
  id: string;
  uri: Location;
}

interface FoundFile extends NoteFile {
  /** The same for as long as the file is. */
  version: string;
  stat: FileStat;
}

export interface StoredNote extends FoundFile {
  kind: 'note';
  note: Note;
}

/** What lists show of a note: small enough to keep for thousands of them. */
export interface NoteDetails extends Pick<Note, 'mimeType' | 'durationMs' | 'hasEnvelope' | 'isCutShort'> {
  tags: Pick<
    NoteTags,
    'formatVersion' | 'title' | 'author' | 'recordedAtMs' | 'text' | 'transcript' | 'transcriptState'
  >;
}

export interface NoteSummary extends FoundFile {
  kind: 'summary';
  note: NoteDetails;
}

export type NoteProblem =
  | { kind: 'missing'; tried: Location[] }
  | { kind: NoteFileProblem | 'too-large'; uri: Location }
  | { kind: 'unreadable'; uri: Location; reason: string };

const MAX_SUMMARY_TEXT = 4000;

export async function readNote(workspace: Workspace, file: NoteFile): Promise<StoredNote | NoteProblem> {
  const found = await readWholeCopy(workspace, file, (uri, stat) => parseNote(workspace, uri, stat));
  return 'kind' in found ? found : { kind: 'note', ...found };
}

export async function summarizeNote(workspace: Workspace, file: NoteFile): Promise<NoteSummary | NoteProblem> {
  const found = await readWholeCopy(workspace, file, (uri, stat) =>
    workspace.parsed.summaries.get(uri, stat, () => parseNote(workspace, uri, stat).then(withoutBulk)),
  );
  return 'kind' in found ? found : { kind: 'summary', ...found };
}

function parseNote({ files, parsed }: Workspace, uri: Location, stat: FileStat): Promise<Note | NoteFileProblem> {
  return parsed.notes.get(uri, stat, async () => readNoteFile((await files.read(uri)) ?? new Uint8Array()));
}

function withoutBulk(note: Note | NoteFileProblem): NoteDetails | NoteFileProblem {
  if (typeof note === 'string') return note;
  const { mimeType, durationMs, hasEnvelope, isCutShort, tags } = note;
  const { formatVersion, recordedAtMs, transcript, transcriptState } = tags;
  const [title, author, text] = [tags.title, tags.author, tags.text].map((each) => each?.slice(0, MAX_SUMMARY_TEXT));
  return {
    mimeType,
    durationMs,
    hasEnvelope,
    isCutShort,
    tags: { formatVersion, recordedAtMs, title, author, text, transcript, transcriptState },
  };
}

/** Where a rename is a copy, an interrupted edit leaves an empty or partial file beside the whole spare. */
async function readWholeCopy<T extends NoteDetails>(
  { files }: Workspace,
  { id, uri }: NoteFile,
  parse: (uri: Location, stat: FileStat) => Promise<T | NoteFileProblem>,
): Promise<(FoundFile & { note: T }) | NoteProblem> {
  const read = async (uri: Location): Promise<(FoundFile & { note: T }) | NoteProblem> => {
    try {
      const stat = await files.stat(uri);
      if (!stat) return { kind: 'missing', tried: [] };
      if (stat.sizeBytes > MAX_NOTE_BYTES) return { kind: 'too-large', uri };
      const note = await parse(uri, stat);
      return typeof note === 'string'
        ? { kind: note, uri }
        : { id, uri, stat, version: locationKey(uri) + versionOf(stat), note };
    } catch (error) {
      return { kind: 'unreadable', uri, reason: messageOf(error) };
    }
  };
  const first = await read(uri);
  if ('note' in first ? !first.note.isCutShort : !['missing', 'empty', 'not-audio'].includes(first.kind)) return first;
  const spare = await read(spareOf(uri));
  if ('kind' in spare && spare.kind === 'unreadable') return spare;
  return 'note' in spare && (!spare.note.isCutShort || !('note' in first)) ? spare : first;
}

export function spareOf(uri: Location): Location {
  return childOf(parentOf(uri), spareFileName(baseName(uri)));
}
