import { type Bytes, hasTextAt, latin1, viewOf } from '../basics/bytes';
import { readAiff, readWav } from './chunks';
import { readFlac } from './flac';
import { readMp4 } from './mp4';
import { readOgg } from './ogg';
import type { NoteTags } from './tags';
import { readWebm } from './webm';

export interface AudioFormat {
  mimeType: string;
  /** The codec's everyday name, for the message when a host cannot decode it. */
  codec: string;
  /** Zero if the file does not tell. */
  durationMs: number;
}

export interface Container extends AudioFormat {
  tags: NoteTags;
}

/** Recognises the audio containers other than MP3, by content. */
export function readContainer(bytes: Bytes): Container | undefined {
  try {
    const format = identify(bytes);
    return format && { ...format, durationMs: Number.isFinite(format.durationMs) ? Math.max(0, format.durationMs) : 0 };
  } catch (error) {
    // DataView's way of saying that the file ends inside a header.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function identify(bytes: Bytes): Container | undefined {
  const head = latin1(bytes, 0, 12);
  if (/^(RIFF|RF64).{4}WAVE/s.test(head)) return readWav(bytes);
  if (/^FORM.{4}AIF[FC]/s.test(head)) return readAiff(bytes);
  if (hasTextAt(bytes, 4, 'ftyp')) return readMp4(bytes);
  if (hasTextAt(bytes, 0, 'OggS')) return readOgg(bytes);
  if (hasTextAt(bytes, 0, '\x1a\x45\xdf\xa3')) return readWebm(bytes);
  if (hasTextAt(bytes, 0, 'fLaC')) return readFlac(bytes);
  return readAdts(bytes);
}

const ADTS_RATES_HZ = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];

/** Bare AAC, as Android's voice recorders write it. */
function readAdts(bytes: Uint8Array): Container | undefined {
  const view = viewOf(bytes);
  let frameCount = 0;
  for (let offset = 0; offset + 7 <= bytes.length && (view.getUint16(offset) & 0xfff6) === 0xfff0; frameCount++) {
    offset += Math.max(7, (view.getUint32(offset + 2) >>> 5) & 0x1fff);
  }
  const sampleRateHz = ADTS_RATES_HZ[((bytes[2] ?? 0) >> 2) & 15];
  if (frameCount < 2 || !sampleRateHz) return undefined;
  return { mimeType: 'audio/aac', codec: 'AAC', durationMs: (1000 * 1024 * frameCount) / sampleRateHz, tags: {} };
}
