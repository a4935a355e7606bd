import { type Bytes, hasTextAt, readBigEndian } from '../basics/bytes';
import { isDecodable } from './mp3Proof';

export interface Mp3Stream {
  start: number;
  /** Just past the last whole frame. */
  end: number;
  /** Counted from the frames that are there, since a truncated file's header promises more. */
  durationMs: number;
  /** Whether the encoder's summary counts more frames than there are. */
  lacksFrames: boolean;
}

interface Frame {
  sizeBytes: number;
  sampleRateHz: number;
  sampleCount: number;
  /** Where an encoder's `Xing` or `Info` summary would stand, from the frame's start. */
  summaryOffset: number;
}

const MPEG1_KBPS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_RATES_HZ = [44100, 48000, 32000];
/** Indexed by the header's version bits: MPEG 2.5, reserved, MPEG 2, MPEG 1. */
const RATE_DIVISORS = [4, 0, 2, 1];
/** One header in a few thousand random bytes looks valid; this many in a row do not. */
const FRAMES_FOR_PROOF = 4;
/** Quiet PCM does have such runs, but none of this many frames that could be decoded. */
const DECODABLE_FRAMES_FOR_PROOF = 8;
const MIN_SHARE_OF_FILE = 0.02;
const SLICE_MARGIN_MS = 300;

/** Finds the MPEG layer III audio at or after `from`, stepping over damage. */
export function findMp3Stream(bytes: Uint8Array, from: number): Mp3Stream | undefined {
  const start = nextRun(bytes, from);
  if (start < 0) return undefined;

  let end = start;
  let durationMs = 0;
  let missingFrames = 0;
  for (let offset = start; offset >= 0; offset = nextRun(bytes, end + 1)) {
    for (let frame = frameAt(bytes, offset); frame; frame = frameAt(bytes, offset)) {
      if (offset === start && isSummary(bytes, offset, frame)) {
        const flagsEnd = offset + frame.summaryOffset + 8;
        if ((bytes[flagsEnd - 1] ?? 0) & 1) missingFrames = readBigEndian(bytes, flagsEnd, flagsEnd + 4);
      } else {
        durationMs += (1000 * frame.sampleCount) / frame.sampleRateHz;
        missingFrames--;
      }
      end = offset += frame.sizeBytes;
    }
  }
  return durationMs > 0 ? { start, end, durationMs, lacksFrames: missingFrames > 0 } : undefined;
}

/** Whether frames that were found amid other bytes are audio: a long run of them could be decoded, or a fair share. */
export function holdsMp3(bytes: Uint8Array): boolean {
  let [frameBytes, decodableBytes] = [0, 0];
  for (let offset = nextRun(bytes, 0); offset >= 0; offset = nextRun(bytes, offset + 1)) {
    let count = 0;
    for (let frame = frameAt(bytes, offset); frame; frame = frameAt(bytes, offset)) {
      count = isDecodable(bytes.subarray(offset, (offset += frame.sizeBytes))) ? count + 1 : 0;
      if (count >= DECODABLE_FRAMES_FOR_PROOF) return true;
      frameBytes += frame.sizeBytes;
      if (count > 0) decodableBytes += frame.sizeBytes;
    }
  }
  return 2 * decodableBytes >= frameBytes && decodableBytes >= MIN_SHARE_OF_FILE * bytes.length;
}

/** Where the stream at `start` really begins, if damage left its first frames too few to count as a run. */
export function firstStrayFrame(bytes: Uint8Array, from: number, start: number): number {
  const sampleRateHz = frameAt(bytes, start)?.sampleRateHz;
  let offset = Math.min(from, start);
  while (offset < start && frameAt(bytes, offset)?.sampleRateHz !== sampleRateHz) offset++;
  return offset;
}

/** Where the frame after the first `count` starts in undamaged audio; its end, if there are fewer. */
export function offsetOfFrame(bytes: Uint8Array, count: number): number {
  let offset = 0;
  for (let index = 0; index < count && offset < bytes.length; index++)
    offset += frameAt(bytes, offset)?.sizeBytes ?? bytes.length;
  return Math.min(offset, bytes.length);
}

/** The frames around a stretch of time, and how far into them it begins. A frame may need those before it to be decoded. */
export function sliceMp3(bytes: Bytes, fromMs: number, lengthMs: number): { audio: Bytes; skipMs: number } {
  let [start, startMs, atMs] = [0, 0, 0];
  let offset = nextRun(bytes, 0);
  while (offset >= 0 && atMs < fromMs + lengthMs + SLICE_MARGIN_MS) {
    const frame = frameAt(bytes, offset);
    // A summary would make the decoder expect the whole file.
    if (frame && offset === 0 && isSummary(bytes, 0, frame)) start = frame.sizeBytes;
    else if (frame) {
      if (atMs <= fromMs - SLICE_MARGIN_MS) [start, startMs] = [offset, atMs];
      atMs += (1000 * frame.sampleCount) / frame.sampleRateHz;
    }
    offset = frame ? offset + frame.sizeBytes : nextRun(bytes, offset + 1);
  }
  return { audio: bytes.slice(start, offset < 0 ? undefined : offset), skipMs: fromMs - startMs };
}

function nextRun(bytes: Uint8Array, from: number): number {
  let offset = bytes.indexOf(0xff, from);
  while (offset >= 0 && !startsRun(bytes, offset)) offset = bytes.indexOf(0xff, offset + 1);
  return offset;
}

function startsRun(bytes: Uint8Array, start: number): boolean {
  const sampleRateHz = frameAt(bytes, start)?.sampleRateHz;
  let offset = start;
  for (let count = 0; count < FRAMES_FOR_PROOF; count++) {
    const frame = frameAt(bytes, offset);
    if (!frame || frame.sampleRateHz !== sampleRateHz) return count > 1 && offset === bytes.length;
    offset += frame.sizeBytes;
  }
  return true;
}

function frameAt(bytes: Uint8Array, offset: number): Frame | undefined {
  const kind = bytes[offset + 1] ?? 0;
  const isLayer3 = bytes[offset] === 0xff && (kind & 0xe6) === 0xe2;
  if (!isLayer3) return undefined;

  const rates = bytes[offset + 2] ?? 0;
  const divisor = RATE_DIVISORS[(kind >> 3) & 3];
  const isMpeg1 = divisor === 1;
  const kbps = (isMpeg1 ? MPEG1_KBPS : MPEG2_KBPS)[rates >> 4];
  const baseRateHz = MPEG1_RATES_HZ[(rates >> 2) & 3];
  if (!divisor || !kbps || !baseRateHz) return undefined;

  const sampleRateHz = baseRateHz / divisor;
  const sampleCount = isMpeg1 ? 1152 : 576;
  const sizeBytes = Math.floor((sampleCount * kbps * 125) / sampleRateHz) + ((rates >> 1) & 1);
  if (offset + sizeBytes > bytes.length) return undefined;

  const isMono = (bytes[offset + 3] ?? 0) >> 6 === 3;
  const sideInfoBytes = isMpeg1 ? (isMono ? 17 : 32) : isMono ? 9 : 17;
  return { sizeBytes, sampleRateHz, sampleCount, summaryOffset: 4 + sideInfoBytes };
}

function isSummary(bytes: Uint8Array, offset: number, frame: Frame): boolean {
  return ['Xing', 'Info'].some((name) => hasTextAt(bytes, offset + frame.summaryOffset, name));
}
