import { type Bytes, concatBytes, hasTextAt, latin1, utf8 } from '../basics/bytes';
import { takeString } from './id3Text';
import { fromV2, fromV3, mergeFrames } from './id3Upgrade';

/** A frame in its ID3v2.4 form, whichever version it was read from. */
export interface Id3Frame {
  id: string;
  /** Nonzero for a compressed, encrypted or grouped frame, which is carried along unread. */
  formatFlags: number;
  data: Bytes;
}

export interface Id3Tag {
  frames: Id3Frame[];
  /** Just past the last good frame. A broken tag's own size cannot be trusted to lead to the audio. */
  framesEnd: number;
  declaredEnd: number;
}

const HEADER_BYTES = 10;
/** iTunes wrote the three letter ids of version 2.2 into later tags, padded. */
const FRAME_ID = /^[A-Z0-9]{3}[A-Z0-9\0 ]?$/;
const MAX_FRAMES = 4096;
const MAX_TAGS = 8;
const TAG = { unsynchronised: 0x80, extendedHeader: 0x40, footer: 0x10 };
const V4 = { grouped: 0x40, compressed: 0x08, encrypted: 0x04, unsynchronised: 0x02, hasLength: 0x01 };
const V3 = { compressed: 0x80, encrypted: 0x40, grouped: 0x20 };

/** Reads the ID3v2.2, 2.3 or 2.4 tags at the start of `bytes` as one, since some taggers put theirs before an old one. */
export function readId3(bytes: Bytes): Id3Tag | undefined {
  let all = readTag(bytes);
  for (let count = 1; all && count < MAX_TAGS; count++) {
    const start = all.declaredEnd;
    const next = readTag(bytes.subarray(start));
    if (!next) break;
    const frames = mergeFrames(all.frames, next.frames);
    all = { frames, framesEnd: start + next.framesEnd, declaredEnd: start + next.declaredEnd };
  }
  return all;
}

function readTag(bytes: Bytes): Id3Tag | undefined {
  if (!hasTextAt(bytes, 0, 'ID3') || bytes.length < HEADER_BYTES) return undefined;
  const [, , , version = 0, , flags = 0] = bytes;
  const bodyEnd = HEADER_BYTES + readNumber(bytes, 6, 4, 7);
  const declaredEnd = bodyEnd + (version === 4 && flags & TAG.footer ? HEADER_BYTES : 0);
  if (version < 2 || version > 4) return { frames: [], framesEnd: HEADER_BYTES, declaredEnd };

  const isUnsynchronised = (flags & TAG.unsynchronised) !== 0;
  const stored = bytes.subarray(HEADER_BYTES, bodyEnd);
  const body = isUnsynchronised && version < 4 ? resynchronise(stored) : stored;

  let offset = 0;
  if (flags & TAG.extendedHeader) offset = version === 4 ? readNumber(body, 0, 4, 7) : 4 + readNumber(body, 0, 4, 8);
  const { frames, end } = readFrames(body, offset, version, isUnsynchronised);
  return {
    frames: version === 3 ? frames.map(upgradeChapter) : frames,
    framesEnd: HEADER_BYTES + (frames.length > 0 ? end : 0),
    declaredEnd,
  };
}

function readFrames(
  body: Bytes,
  start: number,
  version: number,
  isUnsynchronised = false,
): { frames: Id3Frame[]; end: number } {
  const [idBytes, headerBytes] = version === 2 ? [3, 6] : [4, 10];
  // iTunes wrote version 2.4 with the plain sizes of 2.3.
  const sizeBits = version < 4 || (!framesFit(body, start, 7) && framesFit(body, start, 8)) ? 8 : 7;
  const frames: Id3Frame[] = [];
  let offset = start;
  while (frames.length < MAX_FRAMES) {
    const id = latin1(body, offset, offset + idBytes);
    const end = offset + headerBytes + readNumber(body, offset + idBytes, idBytes, sizeBits);
    if (!FRAME_ID.test(id) || end > body.length) break;

    const data = body.subarray(offset + headerBytes, end);
    const flags = version === 2 ? 0 : (body[offset + 9] ?? 0);
    const name = id.replace(/[\0 ]/, '');
    const frame =
      version === 4
        ? withV4Flags(name, flags | (isUnsynchronised ? V4.unsynchronised : 0), data)
        : withV3Flags(name, flags, data);
    frames.push(name.length === 3 ? fromV2(frame) : frame);
    offset = end;
  }
  return { frames: version < 4 ? fromV3(frames) : frames, end: offset };
}

/** A chapter and a table of contents end in frames of their own, which have the tag's version. */
function upgradeChapter(frame: Id3Frame): Id3Frame {
  const { id, formatFlags, data } = frame;
  if (formatFlags || (id !== 'CHAP' && id !== 'CTOC')) return frame;
  const [, fields] = takeString(data);
  let rest = fields.subarray(id === 'CHAP' ? 16 : 2);
  for (let count = id === 'CTOC' ? (fields[1] ?? 0) : 0; count > 0; count--) [, rest] = takeString(rest);
  const { frames, end } = readFrames(rest, 0, 3);
  const head = data.subarray(0, data.length - rest.length);
  return { ...frame, data: concatBytes([head, ...frames.flatMap(partsOf), rest.subarray(end)]) };
}

export function writeId3(frames: readonly Id3Frame[]): Bytes {
  const parts = frames.flatMap(partsOf);
  const sizeBytes = parts.reduce((sum, part) => sum + part.length, 0);
  return concatBytes([utf8('ID3'), [4, 0, 0], syncsafe(sizeBytes), ...parts]);
}

function partsOf({ id, formatFlags, data }: Id3Frame): ArrayLike<number>[] {
  return [utf8(id), syncsafe(data.length), [0, formatFlags], data];
}

/** Whether sizes read this way lead from frame to frame, and on to the padding or the tag's end. */
function framesFit(body: Bytes, start: number, sizeBits: 7 | 8): boolean {
  let offset = start;
  for (let count = 0; count < MAX_FRAMES && FRAME_ID.test(latin1(body, offset, offset + 4)); count++) {
    offset += HEADER_BYTES + readNumber(body, offset + 4, 4, sizeBits);
  }
  return offset <= body.length && body.subarray(offset, offset + HEADER_BYTES).every((byte) => byte === 0);
}

function withV4Flags(id: string, flags: number, stored: Bytes): Id3Frame {
  const data = flags & V4.unsynchronised ? resynchronise(stored) : stored;
  const formatFlags = flags & ~V4.unsynchronised;
  return formatFlags === V4.hasLength ? { id, formatFlags: 0, data: data.subarray(4) } : { id, formatFlags, data };
}

/** Version 2.3 has the same optional fields as 2.4, under other flags and in the opposite order. */
function withV3Flags(id: string, flags: number, data: Bytes): Id3Frame {
  const fields: ArrayLike<number>[] = [];
  let formatFlags = 0;
  let offset = 0;
  if (flags & V3.compressed) {
    formatFlags |= V4.compressed | V4.hasLength;
    fields.unshift(syncsafe(readNumber(data, 0, 4, 8)));
    offset += 4;
  }
  for (const field of ['encrypted', 'grouped'] as const) {
    if (!(flags & V3[field])) continue;
    formatFlags |= V4[field];
    fields.unshift(data.subarray(offset, ++offset));
  }
  return { id, formatFlags, data: formatFlags ? concatBytes([...fields, data.subarray(offset)]) : data };
}

/** A loop, because `filter` first gathers every byte in a list many times the tag's size. */
function resynchronise(bytes: Bytes): Bytes {
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    plain[length++] = bytes[index] ?? 0;
    if (bytes[index] === 0xff && bytes[index + 1] === 0) index++;
  }
  return plain.subarray(0, length);
}

function readNumber(bytes: Bytes, offset: number, length: number, bitsPerByte: 7 | 8): number {
  const base = 2 ** bitsPerByte;
  return bytes.subarray(offset, offset + length).reduce((value, byte) => value * base + (byte % base), 0);
}

function syncsafe(value: number): number[] {
  return [21, 14, 7, 0].map((shift) => (value >> shift) & 0x7f);
}
