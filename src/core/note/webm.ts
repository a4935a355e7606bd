import { latin1, readBigEndian } from '../basics/bytes';
import type { Container } from './containers';
import { ContainerTags, MAX_KEY_BYTES } from './containerTags';

const ID = { timestampScale: 0x2ad7b1, codec: 0x86, clusterTimestamp: 0xe7, simpleBlock: 0xa3, block: 0xa1 };
const TAG_ID = { title: 0x7ba9, date: 0x4461, tag: 0x7373, name: 0x45a3, text: 0x4487, chapter: 0x63c4, file: 0x63c6 };
/**
 * Segment, Info, Tracks, TrackEntry, Cluster, BlockGroup, Tags, Tag, Targets and SimpleTag.
 * Stepping into them needs no size, and MediaRecorder gives none.
 */
const PARENT_IDS = new Set([
  0x18538067, 0x1549a966, 0x1654ae6b, 0xae, 0x1f43b675, 0xa0, 0x1254c367, 0x7373, 0x63c0, 0x67c8,
]);
const CODECS: Record<string, string> = { OPUS: 'Opus', VORBIS: 'Vorbis' };

/** Takes the length from the last block's time, since MediaRecorder writes no duration. */
export function readWebm(bytes: Uint8Array): Container | undefined {
  const readNumber = (start: number, end: number): number => readBigEndian(bytes, start, Math.min(end, start + 8));
  // The leading zero bits of an EBML number tell its length.
  const endOfNumber = (start: number): number => start + Math.clz32(bytes[start] ?? 0) - 23;

  let codec: string | undefined;
  let nanosecondsPerTick = 1e6;
  let clusterTicks = 0;
  let lastTicks = 0;
  const tags = new ContainerTags();
  let tagName = '';
  let isAboutPart = false;
  for (let offset = 0; offset < bytes.length && bytes[offset] !== 0;) {
    const sizeStart = endOfNumber(offset);
    const start = endOfNumber(sizeStart);
    const id = readNumber(offset, sizeStart);
    let sizeBytes = (bytes[sizeStart] ?? 0) & (0xff >> (start - sizeStart));
    for (let index = sizeStart + 1; index < start; index++) sizeBytes = sizeBytes * 256 + (bytes[index] ?? 0);
    const end = start + sizeBytes;
    offset = PARENT_IDS.has(id) ? start : end;

    if (id === ID.timestampScale) nanosecondsPerTick = readNumber(start, end);
    else if (id === ID.clusterTimestamp) clusterTicks = readNumber(start, end);
    else if (id === ID.codec) codec ??= /^A_([A-Z\d]+)/.exec(latin1(bytes, start, Math.min(end, start + 16)))?.[1];
    else if (id === ID.simpleBlock || id === ID.block) {
      const timeStart = endOfNumber(start);
      lastTicks = Math.max(lastTicks, clusterTicks + ((readNumber(timeStart, timeStart + 2) << 16) >> 16));
    } else if (id === TAG_ID.title) tags.add('title', bytes.subarray(start, end));
    else if (id === TAG_ID.date) tags.createdAtMs = Date.UTC(2001, 0) + Math.round(readNumber(start, end) / 1e6);
    else if (id === TAG_ID.tag) isAboutPart = false;
    else if (id === TAG_ID.chapter || id === TAG_ID.file) isAboutPart ||= readNumber(start, end) > 0;
    else if (id === TAG_ID.name) tagName = latin1(bytes, start, Math.min(end, start + MAX_KEY_BYTES));
    else if (id === TAG_ID.text && !isAboutPart) tags.add(tagName, bytes.subarray(start, end));
  }
  if (!codec) return undefined;
  return {
    mimeType: 'audio/webm',
    codec: CODECS[codec] ?? codec,
    durationMs: (lastTicks * nanosecondsPerTick) / 1e6,
    tags: tags.read(),
  };
}
