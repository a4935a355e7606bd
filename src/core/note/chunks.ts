import { type Bytes, latin1, viewOf } from '../basics/bytes';
import type { Container } from './containers';
import { ContainerTags } from './containerTags';
import { readId3 } from './id3';
import { findMp3Stream } from './mp3Frames';
import { type NoteTags, readTags } from './tags';

const WAV = { pcm: [1, 3, 0xfffe], inBlocks: [2, 0x11, 0x31], mp3: 0x55 };
const MAX_CHUNKS = 4096;

type Chunks = Map<string, Bytes>;

export function readWav(bytes: Bytes): Container | undefined {
  const chunks = chunksIn(bytes, 12, true);
  const [header, data] = [chunks.get('fmt '), chunks.get('data')];
  if (!data) return undefined;
  const view = viewOf(header ?? new Uint8Array(16));
  const formatTag = view.getUint16(0, true);
  // The byte rate of a compressed WAV is often a guess.
  const bytesPerSecond =
    WAV.inBlocks.includes(formatTag) && view.byteLength >= 20
      ? (view.getUint32(4, true) * view.getUint16(12, true)) / view.getUint16(18, true)
      : view.getUint32(8, true);
  const mp3 = formatTag === WAV.mp3 ? findMp3Stream(data, 0) : undefined;
  return {
    mimeType: 'audio/wav',
    codec: WAV.pcm.includes(formatTag) ? 'PCM' : `WAV format ${formatTag}`,
    durationMs: mp3?.durationMs ?? (1000 * data.length) / bytesPerSecond,
    tags: tagsIn(chunks),
  };
}

export function readAiff(bytes: Bytes): Container | undefined {
  const chunks = chunksIn(bytes, 12, false);
  const [header, data] = [chunks.get('COMM'), chunks.get('SSND')];
  if (!header || !data) return undefined;
  const view = viewOf(header);
  // An 80 bit float.
  const sampleRateHz = view.getUint32(10) * 2 ** (view.getUint16(8) - 16_383 - 31);
  const compression = latin1(header, 18, 22);
  const isAdpcm = compression === 'ima4';
  const sampleBytes = isAdpcm ? 34 : /law/i.test(compression) ? 1 : Math.ceil(view.getUint16(6) / 8);
  const count = Math.min(view.getUint32(2) || Infinity, (data.length - 8) / sampleBytes / view.getUint16(0));
  const durationMs = (1000 * count * (isAdpcm ? 64 : 1)) / sampleRateHz;
  return { mimeType: 'audio/aiff', codec: 'AIFF', durationMs, tags: tagsIn(chunks) };
}

/** The first chunk of each id. A list goes by its type. */
function chunksIn(bytes: Bytes, start: number, isLittleEndian: boolean): Chunks {
  const view = viewOf(bytes);
  const chunks: Chunks = new Map();
  for (let offset = start, count = 0; offset + 8 <= bytes.length && count < MAX_CHUNKS; count++) {
    const id = latin1(bytes, offset, offset + 4);
    let sizeBytes = view.getUint32(offset + 4, isLittleEndian);
    if (id === 'data' && chunks.has('ds64')) sizeBytes = view.getUint32(28, true);
    // A streaming writer leaves the size of the sound at zero or at its maximum.
    if (id === 'data' || id === 'SSND') sizeBytes ||= bytes.length;
    const content = bytes.subarray(offset + 8, offset + 8 + sizeBytes);
    const key = id === 'LIST' ? latin1(content, 0, 4) : id;
    if (!chunks.has(key)) chunks.set(key, content);
    offset += 8 + sizeBytes;
    // Some writers leave out the byte that pads an odd size.
    if (sizeBytes % 2 && !/^[A-Za-z][\w ]{3}$/.test(latin1(bytes, offset, offset + 4))) offset++;
  }
  return chunks;
}

function tagsIn(chunks: Chunks): NoteTags {
  const tags = new ContainerTags();
  const info = chunks.get('INFO');
  for (const [id, content] of info ? chunksIn(info, 4, true) : chunks) tags.add(id, content);
  // Broadcast WAV, as field recorders write it.
  const broadcast = chunks.get('bext');
  if (broadcast) {
    tags.add('description', broadcast.subarray(0, 256));
    const time = latin1(broadcast, 320, 338).replace(/(.{4}).(..).(..)(..).(..).(..)/, '$1-$2-$3T$4:$5:$6Z');
    tags.createdAtMs = Date.parse(time);
  }
  const id3 = chunks.get('id3 ') ?? chunks.get('ID3 ');
  return { ...tags.read(), ...readTags((id3 && readId3(id3)?.frames) ?? []) };
}
