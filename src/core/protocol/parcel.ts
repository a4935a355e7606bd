import { type Bytes, fromBase64, latin1, toBase64, utf8 } from '../basics/bytes';
import { parseJson } from '../basics/json';
import { MAX_NOTE_BYTES } from '../basics/limits';
import { idOfMarkerText, markerText } from '../markers/marker';
import { isStorableId } from '../note/noteId';
import { type Handshake, HandshakeSchema } from './link';

/** A finished note on its way from a recorder to the workspace. */
export interface Parcel {
  id: string;
  file: Bytes;
  /** The tab's answer to the offer of a link. */
  answer?: Handshake;
}

export type ParcelProblem = 'damaged' | 'too-large';

const [NOTE_ATTRIBUTE, ANSWER_ATTRIBUTE] = ['data-voice-annotation=', 'data-voice-annotation-link='];

export function packParcel({ id, file, answer }: Parcel): { 'text/plain': string; 'text/html': string } {
  const marker = markerText(id);
  const link = answer ? ` ${ANSWER_ATTRIBUTE}"${toBase64(utf8(JSON.stringify(answer)))}"` : '';
  return { 'text/plain': marker, 'text/html': `<span ${NOTE_ATTRIBUTE}"${toBase64(file)}"${link}>${marker}</span>` };
}

/**
 * Reads the clipboard's two flavours; undefined if they are any other paste.
 * Browsers rewrite the HTML, so only the attributes themselves are relied on.
 */
export function unpackParcel(plainText: string, html: string): Parcel | ParcelProblem | undefined {
  const id = idOfMarkerText(plainText.trim());
  if (id === undefined || !html.includes(NOTE_ATTRIBUTE)) return undefined;

  const base64 = valueOf(NOTE_ATTRIBUTE, html);
  if (!isStorableId(id) || base64 === undefined) return 'damaged';
  const paddingLength = base64.endsWith('==') ? 2 : Number(base64.endsWith('='));
  if (Math.floor(((base64.length - paddingLength) * 3) / 4) > MAX_NOTE_BYTES) return 'too-large';
  const file = fromBase64(base64);
  // A damaged answer costs the link, and not the note.
  const answer = parseJson(
    HandshakeSchema,
    latin1(fromBase64(valueOf(ANSWER_ATTRIBUTE, html) ?? '') ?? new Uint8Array()),
  );
  return file ? { id, file, ...(answer && { answer }) } : 'damaged';
}

function valueOf(attribute: string, html: string): string | undefined {
  const quote = html.indexOf(attribute) + attribute.length;
  if (quote < attribute.length || !/["']/.test(html.charAt(quote))) return undefined;
  const end = html.indexOf(html.charAt(quote), quote + 1);
  return end < 0 ? undefined : html.slice(quote + 1, end);
}
