export const SPEECH_RATE_HZ = 16_000;
const STEP_MS = 20;
const STEP = (SPEECH_RATE_HZ * STEP_MS) / 1000;
const SILENCE_DB = -62;
/** Speech rises this far above its own pauses. A hum, a held tone or a hiss does not. */
const ABOVE_PAUSES_DB = 7;

/** Where a stretch of audio is loud enough to be speech, and where it pauses. */
export class Loudness {
  private readonly levelsDb: number[] = [];
  private readonly thresholdDb: number;

  constructor(samples: Float32Array) {
    for (let start = 0; start + STEP <= samples.length; start += STEP) {
      const energy = samples.subarray(start, start + STEP).reduce((sum, sample) => sum + sample * sample, 0);
      this.levelsDb.push(10 * Math.log10(energy / STEP + 1e-10));
    }
    const sorted = this.levelsDb.toSorted((a, b) => a - b);
    const [pausesDb = 0, peakDb = 0] = [0.05, 0.99].map((share) => sorted[Math.floor(share * sorted.length)]);
    this.thresholdDb = Math.max(SILENCE_DB, pausesDb + ABOVE_PAUSES_DB, peakDb - 35);
  }

  soundMs(fromMs: number, toMs: number): number {
    return (
      STEP_MS * this.levelsDb.slice(stepAt(fromMs), stepAt(toMs)).filter((level) => level > this.thresholdDb).length
    );
  }

  /** Undefined if there is no more sound. */
  nextSoundMs(fromMs: number): number | undefined {
    const step = this.levelsDb.findIndex((level, index) => index >= stepAt(fromMs) && level > this.thresholdDb);
    return step < 0 ? undefined : step * STEP_MS;
  }

  /** The middle of the quietest stretch of `lengthMs` in that time; among equals, the last. */
  pauseMs(fromMs: number, toMs: number, lengthMs: number): number {
    const half = stepAt(lengthMs / 2);
    let best = { step: stepAt(fromMs), levelDb: Infinity };
    for (let step = stepAt(fromMs); step <= Math.min(stepAt(toMs), this.levelsDb.length - 1); step++) {
      const around = this.levelsDb.slice(Math.max(0, step - half), step + half + 1);
      const levelDb = around.reduce((sum, level) => sum + Math.max(level, this.thresholdDb - 3), 0) / around.length;
      if (levelDb <= best.levelDb + 1e-6) best = { step, levelDb };
    }
    return best.step * STEP_MS;
  }
}

function stepAt(atMs: number): number {
  return Math.max(0, Math.round(atMs / STEP_MS));
}
