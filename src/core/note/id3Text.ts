import { type Bytes, concatBytes, latin1, utf8 } from '../basics/bytes';
import type { Id3Frame } from './id3';

const LATIN1 = 0;
const UTF16_WITH_MARK = 1;
const UTF16_BIG_ENDIAN = 2;
export const UTF8 = 3;

/** Reads one zero-terminated ID3 string, and gives the bytes that follow it. */
export function takeString(bytes: Bytes, encoding = LATIN1): [text: string, rest: Bytes] {
  const unitBytes = encoding === UTF16_WITH_MARK || encoding === UTF16_BIG_ENDIAN ? 2 : 1;
  let end = 0;
  while (end < bytes.length && (bytes[end] !== 0 || bytes[end + unitBytes - 1] !== 0)) end += unitBytes;
  return [decode(bytes.subarray(0, end), encoding), bytes.subarray(end + unitBytes)];
}

export function newFrame(id: string, text: string, payload: ArrayLike<number> = []): Id3Frame {
  return { id, formatFlags: 0, data: concatBytes([[UTF8], utf8(text), payload]) };
}

function decode(bytes: Bytes, encoding: number): string {
  if (encoding === LATIN1) return latin1(bytes);
  if (encoding === UTF8) return new TextDecoder().decode(bytes);
  const isBigEndian = encoding === UTF16_BIG_ENDIAN || (bytes[0] === 0xfe && bytes[1] === 0xff);
  return new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le').decode(bytes);
}
