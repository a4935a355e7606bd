export interface Sentence {
  atMs: number;
  text: string;
}

export interface Transcript {
  /** ISO 639-2. */
  language: string;
  sentences: Sentence[];
  /** False for another tool's plain text, whose times are all zero. */
  isTimed: boolean;
}

export const TRANSCRIPT_STATES = ['machine', 'corrected', 'removed'] as const;
export type TranscriptState = (typeof TRANSCRIPT_STATES)[number];

export const MAX_SENTENCES = 3000;
export const MAX_TRANSCRIPT_LENGTH = 200_000;

const SENTENCE_BREAK = /(?<=[.!?]["”']?)(?<!\b(?:Mrs?|Ms|Dr|vs|e\.g|i\.e)\.)\s+(?=\P{Ll})|(?<=[。！？])\s*(?=\S)/u;
const SENTENCE_END = /[.!?。！？]["”']?$/;
/** The model leaves some speech without any full stop. */
const MAX_JOINED = { length: 160, durationMs: 12_000 };

/** One sentence to a line. */
export function textOf(transcript: Transcript | undefined): string {
  return transcript?.sentences.map(({ text }) => text).join('\n') ?? '';
}

export function linesOf(text: string): string[] {
  return text
    .slice(0, MAX_TRANSCRIPT_LENGTH)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
}

export function splitSentences(text: string): string[] {
  return text.trim().split(SENTENCE_BREAK).filter(Boolean);
}

/** Joins the pieces that the model has cut in mid-sentence. */
export function joinPieces(pieces: readonly Sentence[]): Sentence[] {
  const sentences: Sentence[] = [];
  for (const { atMs, text } of pieces) {
    const last = sentences.at(-1);
    const goesOn =
      last &&
      !SENTENCE_END.test(last.text) &&
      last.text.length < MAX_JOINED.length &&
      atMs - last.atMs < MAX_JOINED.durationMs;
    if (goesOn) last.text += /[\p{sc=Han}，、]$/u.test(last.text) ? text : ` ${text}`;
    else sentences.push({ atMs: Math.max(atMs, last?.atMs ?? 0), text });
  }
  return sentences;
}

/** Letters and digits alone, so that "charge twice" finds `chargeTwice`. */
export function searchKey(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');
}

const searchKeys = new WeakMap<Transcript, string[]>();

/** The sentences in which `query` begins, or else those that have all of its words. */
export function searchTranscript(transcript: Transcript, query: string): Sentence[] {
  const wanted = searchKey(query);
  if (wanted === '') return [];
  const keys = searchKeys.get(transcript) ?? transcript.sentences.map(({ text }) => searchKey(text));
  searchKeys.set(transcript, keys);
  const words = query.split(/\s+/).map(searchKey);
  const where = (isMatch: (key: string, next: string) => boolean): Sentence[] =>
    transcript.sentences.filter((_, index) => isMatch(keys[index] ?? '', keys[index + 1] ?? ''));
  const exact = where((key, next) => (key + next.slice(0, wanted.length - 1)).includes(wanted));
  return exact.length > 0 ? exact : where((key) => words.every((word) => key.includes(word)));
}
