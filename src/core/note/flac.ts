import { readBigEndian, viewOf } from '../basics/bytes';
import type { Container } from './containers';
import { ContainerTags } from './containerTags';

const VORBIS_COMMENT = 4;

interface Frame {
  /** The header's bits that are the same in all frames of a stream. */
  kind: number;
  firstSample: number;
  sampleCount: number;
}

/** Takes the length from the frames, since a piped file's header has none and a truncated one's promises more. */
export function readFlac(bytes: Uint8Array): Container {
  const view = viewOf(bytes);
  const [blockSamples, sampleRateHz, promised] = [view.getUint16(10), view.getUint32(18) >>> 12, view.getUint32(22)];
  const tags = new ContainerTags();
  let offset = 4;
  let comments: Uint8Array | undefined;
  for (let type = 0; type < 0x80 && offset < bytes.length;) {
    type = bytes[offset] ?? 0;
    const end = offset + 4 + readBigEndian(bytes, offset + 1, offset + 4);
    if ((type & 0x7f) === VORBIS_COMMENT) comments ??= bytes.subarray(offset + 4, end);
    offset = end;
  }
  if (comments) tags.addVorbisComments(comments);

  let first: Frame | undefined;
  // A damaged block may claim the audio.
  if (offset > bytes.length) offset = 42;
  while (!first && offset < bytes.length) first = frameAt(bytes, offset++, blockSamples);
  let sampleCount = 0;
  for (let index = bytes.length; first && !sampleCount && index >= offset; index--) {
    const last = frameAt(bytes, index - 1, blockSamples);
    if (last?.kind === first.kind) sampleCount = last.firstSample + last.sampleCount - first.firstSample;
  }
  const durationMs = (1000 * Math.min(sampleCount, promised || Infinity)) / sampleRateHz;
  return { mimeType: 'audio/flac', codec: 'FLAC', durationMs, tags: tags.read() };
}

function frameAt(bytes: Uint8Array, start: number, blockSamples: number): Frame | undefined {
  if (bytes[start] !== 0xff || (bytes[start + 1] ?? 0) >> 1 !== 0x7c) return undefined;
  const head = readBigEndian(bytes, start + 1, start + 4);
  const [countsSamples, sizeCode, rateCode] = [head & 0x10000, (head >> 12) & 15, (head >> 8) & 15];

  // The position is coded as UTF-8 codes a character.
  let offset = start + 4;
  const lead = bytes[offset++] ?? 0;
  const leadingOnes = Math.clz32(~lead << 24);
  if (leadingOnes === 1 || leadingOnes > 7 || sizeCode === 0) return undefined;
  let position = lead & (0x7f >> leadingOnes);
  for (let count = 1; count < leadingOnes; count++) position = position * 64 + ((bytes[offset++] ?? 0) & 63);

  let sampleCount = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6 || sizeCode === 7) sampleCount = 1 + readBigEndian(bytes, offset, (offset += sizeCode - 5));
  if (rateCode >= 12) offset += rateCode === 12 ? 1 : 2;
  if (crc8(bytes.subarray(start, offset)) !== bytes[offset]) return undefined;
  return { kind: head & 0x10f0f, firstSample: countsSamples ? position : position * blockSamples, sampleCount };
}

function crc8(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x80 ? 0x107 : 0);
  }
  return crc;
}
