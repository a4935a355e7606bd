import type { Bytes } from '../basics/bytes';
import { offsetOfFrame } from './mp3Frames';

/** A stretch of samples for an encoder of its own. */
export interface Mp3Part {
  start: number;
  end: number;
  /** Takes off what the encoder made of the overlaps, so that the parts join end to end. */
  trim(mp3: Bytes): Bytes;
}

/** An encoder needs some frames on each side of a seam to reach the state that a single one would be in. */
const OVERLAP_FRAMES = 16;

/** lamejs keeps no bit reservoir, so each of its frames stands alone and several encoders can share the work. */
export function splitForEncoding(sampleCount: number, sampleRateHz: number, partCount: number): Mp3Part[] {
  const frameLength = sampleRateHz < 32_000 ? 576 : 1152;
  const framesPerPart = Math.ceil(sampleCount / frameLength / partCount);
  return Array.from({ length: partCount }, (_, index) => {
    const lead = Math.min(OVERLAP_FRAMES, index * framesPerPart);
    const kept = index === partCount - 1 ? Infinity : framesPerPart;
    return {
      start: (index * framesPerPart - lead) * frameLength,
      end: Math.min(sampleCount, (index * framesPerPart + kept + OVERLAP_FRAMES) * frameLength),
      trim: (mp3) => mp3.subarray(offsetOfFrame(mp3, lead), offsetOfFrame(mp3, lead + kept)),
    };
  });
}
