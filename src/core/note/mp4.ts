import { hasTextAt, latin1, viewOf } from '../basics/bytes';
import type { Container } from './containers';
import { boxAt, boxesIn, uint32At } from './mp4Boxes';
import { readMp4Tags } from './mp4Tags';

const CODECS = new Map([
  ['mp4a', 'AAC'],
  ['alac', 'ALAC'],
  ['Opus', 'Opus'],
  ['fLaC', 'FLAC'],
  ['samr', 'AMR'],
  ['sawb', 'AMR'],
]);

/** Reads the first sound track. Throws a `RangeError` if a header is missing or cut short. */
export function readMp4(bytes: Uint8Array): Container | undefined {
  const movie = boxAt(bytes, 'moov');
  for (const track of boxesIn(movie, 'trak')) {
    if (!hasTextAt(boxAt(track, 'mdia', 'hdlr'), 8, 'soun')) continue;
    const codec = CODECS.get(latin1(boxAt(track, 'mdia', 'minf', 'stbl', 'stsd'), 12, 16)) ?? 'MP4';
    const isFragmented = boxAt(movie, 'mvex').length > 0;
    const { ticks, ticksPerSecond } = readClock(isFragmented ? boxAt(track, 'mdia', 'mdhd') : boxAt(movie, 'mvhd'));
    const allTicks = (isFragmented && tableTicks(track) + fragmentTicks(bytes, movie, track)) || ticks;
    return { mimeType: 'audio/mp4', codec, durationMs: (1000 * allTicks) / ticksPerSecond, tags: readMp4Tags(movie) };
  }
  return undefined;
}

/** A length of all ones means that the writer did not know it. */
function readClock(header: Uint8Array): { ticks: number; ticksPerSecond: number } {
  const view = viewOf(header);
  const isWide = header[0] === 1;
  const ticks = isWide ? Number(view.getBigInt64(24)) : view.getUint32(16);
  return { ticks: ticks === 0xffffffff ? 0 : ticks, ticksPerSecond: view.getUint32(isWide ? 20 : 12) };
}

/** The samples that come before the first fragment. */
function tableTicks(track: Uint8Array): number {
  const table = boxAt(track, 'mdia', 'minf', 'stbl', 'stts');
  let ticks = 0;
  for (let offset = 8; offset < table.length; offset += 8)
    ticks += uint32At(table, offset) * uint32At(table, offset + 4);
  return ticks;
}

/** MediaRecorder writes no length, only fragments, so their samples are added up. */
function fragmentTicks(bytes: Uint8Array, movie: Uint8Array, track: Uint8Array): number {
  const trackHeader = boxAt(track, 'tkhd');
  const trackId = uint32At(trackHeader, trackHeader[0] === 1 ? 20 : 12);
  let trackDefault = 0;
  for (const defaults of boxesIn(boxAt(movie, 'mvex'), 'trex')) {
    if (uint32At(defaults, 4) === trackId) trackDefault = uint32At(defaults, 12);
  }

  let ticks = 0;
  for (const fragment of boxesIn(bytes, 'moof')) {
    for (const part of boxesIn(fragment, 'traf')) {
      const header = boxAt(part, 'tfhd');
      if (uint32At(header, 4) !== trackId) continue;
      const flags = uint32At(header, 0);
      const ticksPerSample = flags & 8 ? uint32At(header, 8 + (flags & 1 ? 8 : 0) + (flags & 2 ? 4 : 0)) : trackDefault;
      for (const run of boxesIn(part, 'trun')) ticks += runTicks(run, ticksPerSample);
    }
  }
  return ticks;
}

function runTicks(run: Uint8Array, ticksPerSample: number): number {
  const [flags, sampleCount] = [uint32At(run, 0), uint32At(run, 4)];
  const hasOwnDurations = flags & 0x100;
  if (!hasOwnDurations) return sampleCount * ticksPerSample;

  // Each of these flags adds one field: to the run's header, and to every sample.
  const bytesFor = (...fields: number[]): number => 4 * fields.filter((field) => flags & field).length;
  const [start, sampleBytes] = [8 + bytesFor(1, 4), bytesFor(0x100, 0x200, 0x400, 0x800)];
  const end = Math.min(run.length, start + sampleCount * sampleBytes);
  let ticks = 0;
  for (let offset = start; offset < end; offset += sampleBytes) ticks += uint32At(run, offset);
  return ticks;
}
