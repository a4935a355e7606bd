import type { Bytes } from '../basics/bytes';

export const PEAK_COUNT = 200;

/** The loudest of `samples`, from 0 to 255. */
export function levelOf(samples: Float32Array): number {
  let peak = 0;
  for (let index = 0; index < samples.length; index++) peak = Math.max(peak, Math.abs(samples[index] ?? 0));
  return Math.round(Math.min(1, peak) * 255);
}

/** Spreads evenly timed `levels` over `count` peaks, each the loudest of its stretch. */
export function toPeaks(levels: ArrayLike<number>, count = PEAK_COUNT): Bytes {
  return Uint8Array.from({ length: count }, (_, index) => {
    const start = Math.floor((index * levels.length) / count);
    const end = Math.max(start + 1, Math.floor(((index + 1) * levels.length) / count));
    let peak = 0;
    for (let level = start; level < end; level++) peak = Math.max(peak, levels[level] ?? 0);
    return peak;
  });
}

/** An SVG path of `count` upright bars, for a view box `count` wide and 100 high. */
export function waveformPath(peaks: ArrayLike<number>, count: number): string {
  const bars = toPeaks(peaks, count);
  // Scaled to the loudest bar, but never so far that room noise looks like speech.
  const fullHeight = Math.max(32, ...bars);
  return Array.from(bars, (peak, index) => {
    const halfHeight = Math.max(2, Math.round((50 * peak) / fullHeight));
    return `M${index}.2 ${50 - halfHeight}h.6v${2 * halfHeight}h-.6z`;
  }).join('');
}
