import { concatBytes, hasTextAt, indexOfText, viewOf } from '../basics/bytes';
import type { Container } from './containers';
import { ContainerTags } from './containerTags';

interface Codec {
  name: string;
  sampleRateHz: number;
  /** What stands before the comments in the second packet. */
  prefixBytes: number;
  skippedSamples?: number;
}

interface Stream extends Codec {
  serial: number;
  /** The sample count at the end of each page of sound. */
  positions: number[];
}

const STARTS_STREAM = 2;
/** More than a page can hold. A stream whose first page ends later was joined on its way. */
const MAX_PAGE_SECONDS = 60;

/** Reads the first sound stream and those chained after it, up to the last whole page. */
export function readOgg(bytes: Uint8Array): Container {
  const view = viewOf(bytes);
  const streams: Stream[] = [];
  const comments: Uint8Array[] = [];
  let hasAllComments = false;
  for (let offset = 0; offset >= 0 && offset + 27 <= bytes.length;) {
    const start = offset + 27 + view.getUint8(offset + 26);
    const sizes = bytes.subarray(offset + 27, start);
    const end = sizes.reduce((sum, size) => sum + size, start);
    if (end > bytes.length) break;
    const [body, serial, stream] = [bytes.subarray(start, end), view.getUint32(offset + 14), streams.at(-1)];

    if (view.getUint8(offset + 5) & STARTS_STREAM) {
      const codec = (!stream || stream.positions.length > 0) && codecOf(body);
      if (codec) streams.push({ ...codec, serial, positions: [] });
    } else if (serial === stream?.serial) {
      if (!hasAllComments) comments.push(body);
      hasAllComments ||= sizes.some((size) => size < 255);
      // A page in which no packet ends has -1.
      const position = Number(view.getBigInt64(offset + 6, true));
      if (position > 0) stream.positions.push(position);
    }
    offset = indexOfText(bytes, 'OggS', end);
  }

  const tags = new ContainerTags();
  tags.addVorbisComments(concatBytes(comments).subarray(streams[0]?.prefixBytes));
  const durationMs = streams.reduce((sum, stream) => sum + lengthMsOf(stream), 0);
  return { mimeType: 'audio/ogg', codec: streams[0]?.name ?? 'Ogg', durationMs, tags: tags.read() };
}

function codecOf(packet: Uint8Array): Codec | undefined {
  const view = viewOf(packet);
  if (hasTextAt(packet, 0, 'OpusHead'))
    return { name: 'Opus', sampleRateHz: 48_000, prefixBytes: 8, skippedSamples: view.getUint16(10, true) };
  if (hasTextAt(packet, 0, '\x01vorbis'))
    return { name: 'Vorbis', sampleRateHz: view.getUint32(12, true), prefixBytes: 7 };
  if (hasTextAt(packet, 0, '\x7fFLAC'))
    return { name: 'FLAC', sampleRateHz: view.getUint32(27) >>> 12, prefixBytes: 4 };
  if (hasTextAt(packet, 0, 'Speex')) return { name: 'Speex', sampleRateHz: view.getUint32(36, true), prefixBytes: 0 };
  return undefined;
}

function lengthMsOf({ positions, sampleRateHz, skippedSamples = 0 }: Stream): number {
  const [first = 0, second = first] = positions;
  // The first page of a joined stream is taken to be as long as the second.
  const start = first > MAX_PAGE_SECONDS * sampleRateHz ? first - (second - first) : skippedSamples;
  return (1000 * ((positions.at(-1) ?? start) - start)) / sampleRateHz;
}
