import * as v from 'valibot';
import { parseJson } from '../basics/json';
import { MAX_CUES } from './cue';

const time = v.pipe(v.number(), v.finite(), v.minValue(0));
const SpansSchema = v.pipe(v.array(v.object({ startMs: time, durationMs: time })), v.maxLength(10_000));

/** A stretch of wall-clock time in which the recorder ran. A take's audio is its spans, end to end. */
export type Span = v.InferOutput<typeof SpansSchema>[number];

/** A stretch of wall-clock time that the author spent at one place. */
export interface Visit {
  fromMs: number;
  toMs: number;
}

/** Anything briefer was on the way to somewhere else. */
export const MIN_VISIT_MS = 800;

/** Audio arrives in bursts, so its clock always wavers a little against the wall's. */
const MAX_DRIFT_MS = 100;

/** Joins the pieces that follow on. A pause starts a new span, and so does lost sound or a drifting clock. */
export function joinSpans(pieces: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const { startMs, durationMs } of pieces) {
    const last = spans.at(-1);
    if (last && Math.abs(last.startMs + last.durationMs - startMs) <= MAX_DRIFT_MS) last.durationMs += durationMs;
    else spans.push({ startMs, durationMs });
  }
  return spans.map(({ startMs, durationMs }) => ({ startMs: Math.round(startMs), durationMs: Math.round(durationMs) }));
}

export function parseSpans(json: string): Span[] | undefined {
  return parseJson(SpansSchema, json);
}

/** The visits that the recording heard enough of, each with its time in the audio. If too many, the longest. */
export function timeVisits<V extends Visit>(
  visits: readonly V[],
  spans: readonly Span[],
): { visit: V; atMs: number }[] {
  const recordedBy = (wallMs: number): number =>
    spans.reduce((sum, { startMs, durationMs }) => sum + Math.min(durationMs, Math.max(0, wallMs - startMs)), 0);
  return visits
    .map((visit) => ({
      visit,
      atMs: recordedBy(visit.fromMs),
      heardMs: recordedBy(visit.toMs) - recordedBy(visit.fromMs),
    }))
    .filter(({ heardMs }) => heardMs >= MIN_VISIT_MS)
    .sort((a, b) => b.heardMs - a.heardMs)
    .slice(0, MAX_CUES)
    .sort((a, b) => a.atMs - b.atMs)
    .map(({ visit, atMs }) => ({ visit, atMs: Math.round(atMs) }));
}
