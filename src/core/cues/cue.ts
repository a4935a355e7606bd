import * as v from 'valibot';
import { parseJson } from '../basics/json';

export const MAX_CUES = 200;
export const MAX_CUE_TEXT_LENGTH = 240;
/** The same for `before`, `after` and `tail`. */
export const CONTEXT_LENGTH = 80;
const MAX_PATH_LENGTH = 512;
const MAX_TIME_MS = 24 * 60 * 60_000;
const MAX_JSON_LENGTH = 512 * 1024;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const context = v.pipe(v.string(), v.maxLength(CONTEXT_LENGTH));

const AnchorSchema = v.object({
  /** The first line and column, then the last. */
  range: v.tuple([count, count, count, count]),
  /** The start of the code, as it was written. */
  text: v.pipe(v.string(), v.maxLength(MAX_CUE_TEXT_LENGTH), v.regex(/\S/)),
  /** What stood around `text`, without white space. */
  before: context,
  after: context,
  /** The end of a range that is longer than `text`. */
  tail: v.optional(context),
  /** Which of the file's exact copies of all this it was, and how many there were. */
  copy: v.optional(v.tuple([count, count])),
  /** How well the next best place in the file matched, in percent: a later match has to beat that. */
  rival: v.optional(count),
});
/** What it takes to find a stretch of code again. */
export type Anchor = v.InferOutput<typeof AnchorSchema>;

const CueSchema = v.object({
  atMs: v.pipe(count, v.maxValue(MAX_TIME_MS)),
  path: v.pipe(v.string(), v.check(isCuePath)),
  ...AnchorSchema.entries,
});
/** Code that the author pointed at, and when. */
export type Cue = v.InferOutput<typeof CueSchema>;

/** A path that stays inside its workspace folder on every platform, and names no usual secret. */
export function isCuePath(path: string): boolean {
  // Windows drops a name's last dots and spaces, so ".. " climbs too.
  const isPlainName = (name: string): boolean => !/^$|[. ]$|[\\:\p{Cc}]|^\.git$|^\.env|\.(pem|key)$/iu.test(name);
  return path.length <= MAX_PATH_LENGTH && path.split('/').every(isPlainName);
}

/** The sound cues of an untrusted tag, in order of time. Each bad one is left out by itself. */
export function parseCues(json: string): Cue[] {
  const entries = json.length > MAX_JSON_LENGTH ? undefined : parseJson(v.array(v.unknown()), json);
  return (entries ?? [])
    .slice(0, MAX_CUES)
    .flatMap((entry) => (v.is(CueSchema, entry) ? v.parse(CueSchema, entry) : []))
    .sort((a, b) => a.atMs - b.atMs);
}

/** The cue that holds at `positionMs`, or -1 before the first. */
export function cueIndexAt(cues: readonly { atMs: number }[], positionMs: number): number {
  return cues.findLastIndex(({ atMs }) => atMs <= positionMs);
}

export function pathsOf(cues: readonly Cue[] = []): string[] {
  return [...new Set(cues.map(({ path }) => path))];
}

export function placeCountOf(cues: readonly Cue[] = []): number {
  return new Set(cues.map(({ path, range }) => `${path} ${range.join()}`)).size;
}
