import * as v from 'valibot';
import { concatBytes } from '../basics/bytes';
import { parseJson } from '../basics/json';
import { decodeInParts, decodeTextFile } from '../basics/textFile';
import { findMarkers, type Marker, MARKER_PREFIX } from './marker';

const NotebookSchema = v.object({ cells: v.array(v.object({ source: v.union([v.string(), v.array(v.string())]) })) });
const MENTION = new RegExp(`${MARKER_PREFIX}(\\d+)`, 'g');

/** A whole file, or the parts of a large one. */
export type FileContent = Uint8Array | Iterable<Uint8Array>;

/** Longer than any marker. */
const OVERLAP = 200;

export function isNotebook(name: string): boolean {
  return name.endsWith('.ipynb');
}

/** The markers that an editor would show in this file. A notebook's lines run on through its cells. */
export function markersInFile(name: string, content: FileContent): Marker[] {
  if (!(content instanceof Uint8Array)) return markersInParts(content);
  const text = decodeTextFile(content);
  const notebook = isNotebook(name) && text.includes(MARKER_PREFIX) ? parseJson(NotebookSchema, text) : undefined;
  return findMarkers(notebook ? notebook.cells.map(({ source }) => [source].flat().join('')).join('\n') : text);
}

function markersInParts(parts: Iterable<Uint8Array>): Marker[] {
  const markers: Marker[] = [];
  let [line, column, rest] = [0, 0, ''];
  const take = (text: string): void => {
    for (const marker of findMarkers(text, line))
      markers.push(
        marker.line === line ? { ...marker, start: marker.start + column, end: marker.end + column } : marker,
      );
    const lines = text.split(/\r\n?|\n/);
    line += lines.length - 1;
    column = (lines.length > 1 ? 0 : column) + (lines.at(-1)?.length ?? 0);
  };
  for (const part of decodeInParts(parts)) {
    const text = rest + part;
    // A word or a line break may go on in the next part.
    rest = /\w*\r?$/.exec(text.slice(-OVERLAP))?.[0] ?? '';
    take(text.slice(0, text.length - rest.length));
  }
  take(rest);
  return markers;
}

/** Every id that could be a marker's. For clean-up, which had better keep a note too many, so word boundaries do not count. */
export function mentionedIds(text: string): string[] {
  return Array.from(text.matchAll(MENTION), ([, id = '']) => id);
}

/** The same for a file in any encoding, with no trust in its byte-order mark. */
export function mentionedIdsInFile(bytes: FileContent): string[] {
  if (!(bytes instanceof Uint8Array)) return mentionedIdsInParts(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\0')) return mentionedIds(text);
  const wide = ['utf-16le', 'utf-16be'].map((encoding) => new TextDecoder(encoding).decode(bytes));
  return [text, text.replaceAll('\0', ''), ...wide].flatMap(mentionedIds);
}

/** An id that a part cuts short counts as one more. */
function mentionedIdsInParts(parts: Iterable<Uint8Array>): string[] {
  const ids = new Set<string>();
  let rest = new Uint8Array();
  for (const part of parts) {
    const bytes = concatBytes([rest, part]);
    for (const id of mentionedIdsInFile(bytes)) ids.add(id);
    rest = bytes.slice(-4 * OVERLAP);
  }
  return [...ids];
}
