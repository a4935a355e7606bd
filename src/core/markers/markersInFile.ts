import * as v from 'valibot';
import { parseJson } from '../basics/json';
import { decodeTextFile } from '../basics/textFile';
import { findMarkers, type Marker, MARKER_PREFIX } from './marker';

const NotebookSchema = v.object({ cells: v.array(v.object({ source: v.union([v.string(), v.array(v.string())]) })) });
const MENTION = new RegExp(`${MARKER_PREFIX}(\\d+)`, 'g');

/** The markers that an editor would show in this file. A notebook's lines run on through its cells. */
export function markersInFile(name: string, bytes: Uint8Array): Marker[] {
  const text = decodeTextFile(bytes);
  const notebook =
    name.endsWith('.ipynb') && text.includes(MARKER_PREFIX) ? parseJson(NotebookSchema, text) : undefined;
  return findMarkers(notebook ? notebook.cells.map(({ source }) => [source].flat().join('')).join('\n') : text);
}

/** Every id that could be a marker's. For clean-up, which had better keep a note too many, so word boundaries do not count. */
export function mentionedIds(text: string): string[] {
  return Array.from(text.matchAll(MENTION), ([, id = '']) => id);
}

/** The same for a file in any encoding, with no trust in its byte-order mark. */
export function mentionedIdsInFile(bytes: Uint8Array): string[] {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\0')) return mentionedIds(text);
  const wide = ['utf-16le', 'utf-16be'].map((encoding) => new TextDecoder(encoding).decode(bytes));
  return [text, text.replaceAll('\0', ''), ...wide].flatMap(mentionedIds);
}
