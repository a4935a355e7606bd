import { MARKER_PREFIX } from '../markers/marker';

/** In order of preference, when one id has several files. */
const NOTE_SUFFIXES = ['mp3', 'wav', 'm4a', 'ogg', 'webm'];

const NOTE_FILE_NAME = new RegExp(`^(${MARKER_PREFIX})?(\\d+)\\.(\\w+)$`);

export function newNoteId(epochMs: number): string {
  return new Date(epochMs).toISOString().replace(/\D/g, '');
}

export function nextNoteId(id: string): string {
  return String(BigInt(id) + 1n).padStart(id.length, '0');
}

/** An id that is safe to make a file name from. */
export function isStorableId(id: string): boolean {
  return /^\d{1,64}$/.test(id);
}

/** The time that an id spells, if it does: ours are UTC to the millisecond, the original's local to the second. */
export function timeOfNoteId(id: string): number | undefined {
  const parts = /^(20\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d{3})?$/.exec(id);
  if (!parts) return undefined;
  const [, year, month, day, hour, minute, second, milliseconds] = parts;
  const clock = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  const utcMs = Date.parse(`${clock}.${milliseconds ?? '000'}Z`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(utcMs) || !newNoteId(utcMs).startsWith(id)) return undefined;
  return milliseconds ? utcMs : Date.parse(clock);
}

export function noteFileName(id: string): string {
  return `${id}.mp3`;
}

/** The note's other name, under which its old file stays playable while an edit replaces it. */
export function spareFileName(name: string): string {
  return name.startsWith(MARKER_PREFIX) ? name.slice(MARKER_PREFIX.length) : MARKER_PREFIX + name;
}

/** The note that a file of this name holds. The lowest rank wins among the files of one id. */
export function parseNoteFileName(name: string): { id: string; rank: number } | undefined {
  const [, prefix, id, suffix = ''] = NOTE_FILE_NAME.exec(name) ?? [];
  const suffixRank = NOTE_SUFFIXES.indexOf(suffix.toLowerCase());
  if (id === undefined || suffixRank < 0) return undefined;
  return { id, rank: suffixRank * 4 + (prefix ? 2 : 0) + (NOTE_SUFFIXES.includes(suffix) ? 0 : 1) };
}

/** The file name to play for each id in a folder's listing. */
export function noteFilesById(names: Iterable<string>): Map<string, string> {
  const notes = [...names].flatMap((name) => {
    const parsed = parseNoteFileName(name);
    return parsed ? [{ ...parsed, name }] : [];
  });
  return new Map(notes.sort((a, b) => b.rank - a.rank).map(({ id, name }) => [id, name]));
}
