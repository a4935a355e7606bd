import { type Bytes, fromBase64, toBase64 } from '../basics/bytes';
import { MAX_NOTE_BYTES } from '../basics/limits';
import { idOfMarkerText, markerText } from '../markers/marker';
import { isStorableId } from '../note/noteId';

/** A finished note on its way from a recorder to the workspace. */
export interface Parcel {
  id: string;
  file: Bytes;
}

export type ParcelProblem = 'damaged' | 'too-large';

const ATTRIBUTE = 'data-voice-annotation=';

export function packParcel({ id, file }: Parcel): { 'text/plain': string; 'text/html': string } {
  const marker = markerText(id);
  return { 'text/plain': marker, 'text/html': `<span ${ATTRIBUTE}"${toBase64(file)}">${marker}</span>` };
}

/**
 * Reads the clipboard's two flavours; undefined if they are any other paste.
 * Browsers rewrite the HTML, so only the attribute itself is relied on.
 */
export function unpackParcel(plainText: string, html: string): Parcel | ParcelProblem | undefined {
  const id = idOfMarkerText(plainText.trim());
  const attribute = html.indexOf(ATTRIBUTE);
  if (id === undefined || attribute < 0) return undefined;

  const quote = attribute + ATTRIBUTE.length;
  const end = html.indexOf(html.charAt(quote), quote + 1);
  if (!isStorableId(id) || !/["']/.test(html.charAt(quote)) || end < 0) return 'damaged';
  const base64 = html.slice(quote + 1, end);
  const paddingLength = base64.endsWith('==') ? 2 : Number(base64.endsWith('='));
  if (Math.floor(((base64.length - paddingLength) * 3) / 4) > MAX_NOTE_BYTES) return 'too-large';
  const file = fromBase64(base64);
  return file ? { id, file } : 'damaged';
}
