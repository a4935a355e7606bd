import { hasTextAt, latin1, viewOf } from '../basics/bytes';
import { readMp4 } from './mp4';
import { readWebm } from './webm';

export interface AudioFormat {
  mimeType: string;
  /** The codec's everyday name, for the message when a host cannot decode it. */
  codec: string;
  /** Zero if the file does not tell. */
  durationMs: number;
}

/** Recognises the audio containers other than MP3, by content. */
export function readContainer(bytes: Uint8Array): AudioFormat | undefined {
  try {
    const format = identify(bytes);
    return format && { ...format, durationMs: Number.isFinite(format.durationMs) ? Math.max(0, format.durationMs) : 0 };
  } catch (error) {
    // DataView's way of saying that the file ends inside a header.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function identify(bytes: Uint8Array): AudioFormat | undefined {
  if (hasTextAt(bytes, 0, 'RIFF') && hasTextAt(bytes, 8, 'WAVE')) return readWav(bytes);
  if (hasTextAt(bytes, 4, 'ftyp')) return readMp4(bytes);
  if (hasTextAt(bytes, 0, 'OggS')) return readOgg(bytes);
  if (hasTextAt(bytes, 0, '\x1a\x45\xdf\xa3')) return readWebm(bytes);
  if (hasTextAt(bytes, 0, 'fLaC')) return readFlac(bytes);
  return readAdts(bytes);
}

function readWav(bytes: Uint8Array): AudioFormat | undefined {
  const view = viewOf(bytes);
  let codec = 'PCM';
  let bytesPerSecond = 0;
  for (let offset = 12; offset + 8 <= bytes.length;) {
    const sizeBytes = view.getUint32(offset + 4, true);
    if (hasTextAt(bytes, offset, 'fmt ')) {
      const formatTag = view.getUint16(offset + 8, true);
      if (![1, 3, 0xfffe].includes(formatTag)) codec = `WAV format ${formatTag}`;
      bytesPerSecond = view.getUint32(offset + 16, true);
    } else if (hasTextAt(bytes, offset, 'data')) {
      // A streaming writer leaves the size at zero or at its maximum.
      const dataBytes = Math.min(sizeBytes || Infinity, bytes.length - offset - 8);
      return { mimeType: 'audio/wav', codec, durationMs: (1000 * dataBytes) / bytesPerSecond };
    }
    offset += 8 + sizeBytes + (sizeBytes % 2);
  }
  return undefined;
}

function readOgg(bytes: Uint8Array): AudioFormat {
  const view = viewOf(bytes);
  const packet = 27 + view.getUint8(26);
  const isOpus = hasTextAt(bytes, packet, 'OpusHead');
  const isVorbis = hasTextAt(bytes, packet, '\x01vorbis');
  if (!isOpus && !isVorbis) return { mimeType: 'audio/ogg', codec: 'Ogg', durationMs: 0 };

  const maxPageBytes = 65_307;
  const tailStart = Math.max(0, bytes.length - maxPageBytes - 14);
  const lastPage = tailStart + latin1(bytes, tailStart, bytes.length - 10).lastIndexOf('OggS');
  const sampleCount = Number(view.getBigInt64(lastPage + 6, true)) - (isOpus ? view.getUint16(packet + 10, true) : 0);
  const sampleRateHz = isOpus ? 48_000 : view.getUint32(packet + 12, true);
  return { mimeType: 'audio/ogg', codec: isOpus ? 'Opus' : 'Vorbis', durationMs: (1000 * sampleCount) / sampleRateHz };
}

function readFlac(bytes: Uint8Array): AudioFormat {
  const view = viewOf(bytes);
  const sampleRateHz = view.getUint32(18) >>> 12;
  return { mimeType: 'audio/flac', codec: 'FLAC', durationMs: (1000 * view.getUint32(22)) / sampleRateHz };
}

const ADTS_RATES_HZ = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];

/** Bare AAC, as Android's voice recorders write it. */
function readAdts(bytes: Uint8Array): AudioFormat | undefined {
  const view = viewOf(bytes);
  let frameCount = 0;
  for (let offset = 0; offset + 7 <= bytes.length && (view.getUint16(offset) & 0xfff6) === 0xfff0; frameCount++) {
    offset += Math.max(7, (view.getUint32(offset + 2) >>> 5) & 0x1fff);
  }
  const sampleRateHz = ADTS_RATES_HZ[((bytes[2] ?? 0) >> 2) & 15];
  if (frameCount < 2 || !sampleRateHz) return undefined;
  return { mimeType: 'audio/aac', codec: 'AAC', durationMs: (1000 * 1024 * frameCount) / sampleRateHz };
}
