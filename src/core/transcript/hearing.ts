import type { LanguageChoice } from './decoding';
import { threeLetterCode } from './languageCodes';
import { Loudness, SPEECH_RATE_HZ } from './loudness';
import { joinPieces, type Sentence, splitSentences, type Transcript } from './transcript';

/** All that Whisper takes in at once. */
export const WINDOW_MS = 30_000;

export interface Recognition {
  language: string;
  segments: { startMs: number; endMs?: number; text: string }[];
  noSpeechProbability: number;
  meanLogProbability: number;
}

export type Recognize = (samples: Float32Array, language?: LanguageChoice) => Promise<Recognition>;

/** What was said in the first `usedMs` of a window. The next window begins there. */
export interface Heard {
  pieces: Sentence[];
  usedMs: number;
  language?: string;
}

const MIN_SOUND_MS = 160;
const ONE_WORD_MS = 800;
const LEAD_MS = 300;
/** This much sound after the model's last word means that it stopped early. */
const UNHEARD_MS = 1200;

/** A window ends in a pause, so that no word is cut and none is heard twice. */
export async function hearWindow(
  recognize: Recognize,
  samples: Float32Array,
  isLast: boolean,
  language?: LanguageChoice,
): Promise<Heard> {
  const lengthMs = Math.min(WINDOW_MS, (1000 * samples.length) / SPEECH_RATE_HZ);
  const loudness = new Loudness(samples);
  const endMs = isLast ? lengthMs : loudness.pauseMs(0.7 * lengthMs, lengthMs - 200, 400);
  const firstMs = loudness.nextSoundMs(0) ?? 0;
  if (loudness.soundMs(0, endMs) < MIN_SOUND_MS) return { pieces: [], usedMs: endMs };
  // The model takes the first word to come within a second.
  if (firstMs > 1000) return { pieces: [], usedMs: firstMs - LEAD_MS };

  const recognition = await recognize(samples.subarray(0, (endMs * SPEECH_RATE_HZ) / 1000), language);
  if (!isSpeech(recognition, loudness.soundMs(0, endMs))) return { pieces: [], usedMs: endMs };
  const spoken = recognition.segments.filter(
    ({ startMs, endMs: toMs = endMs, text }) =>
      /[\p{L}\p{N}]/u.test(text) &&
      loudness.soundMs(startMs - 500, Math.min(endMs, toMs + 500)) >= MIN_SOUND_MS &&
      startMs < endMs,
  );
  const closed = spoken.filter((segment) => segment.endMs !== undefined);
  const closedAtMs = closed.at(-1)?.endMs ?? 0;
  const stoppedEarly = closedAtMs > 1000 && loudness.soundMs(closedAtMs, endMs) > UNHEARD_MS;
  return {
    pieces: (stoppedEarly ? closed : spoken).flatMap(({ startMs, endMs: toMs = endMs, text }) =>
      timed(withChinesePunctuation(text), startMs, Math.min(toMs, endMs), loudness),
    ),
    usedMs: stoppedEarly ? loudness.pauseMs(closedAtMs - 400, closedAtMs + 400, 120) : endMs,
    language: recognition.language,
  };
}

/** The model finds words in any sound, and its own doubt is the best sign of that. */
function isSpeech({ noSpeechProbability, meanLogProbability, segments }: Recognition, soundMs: number): boolean {
  if (noSpeechProbability < 0.3) return meanLogProbability > -1.6;
  if (noSpeechProbability < 0.4) return meanLogProbability > -0.7;
  // It also doubts a lone word, since the rest of the window is empty.
  if (soundMs < ONE_WORD_MS) return noSpeechProbability < 0.7 && meanLogProbability > -0.85;
  // What it invents with confidence is a stock phrase or one syllable over and over.
  return meanLogProbability > -0.6 && new Set(segments.map(({ text }) => text).join('')).size >= 20;
}

function withChinesePunctuation(text: string): string {
  return text.replace(/(?<=\p{sc=Han})([,?!]) ?/gu, (_, mark: string) => '，？！'.charAt(',?!'.indexOf(mark)));
}

/** The model times a segment only roughly, and not the sentences in it. Each begins after the pause nearest its share. */
function timed(text: string, startMs: number, endMs: number, loudness: Loudness): Sentence[] {
  let before = 0;
  return splitSentences(text).map((sentence) => {
    const guessMs = startMs + ((endMs - startMs) * before) / text.length;
    const pauseMs = guessMs === 0 ? 0 : loudness.pauseMs(guessMs - 600, guessMs + (before === 0 ? 300 : 700), 200);
    before += sentence.length + 1;
    return { atMs: Math.max(0, Math.round((loudness.nextSoundMs(pauseMs) ?? guessMs) - 100)), text: sentence };
  });
}

/** Goes through a note window by window. Undefined if nothing was said. */
export async function hearNote(
  durationMs: number,
  fixedLanguage: string | undefined,
  hear: (fromMs: number, isLast: boolean, language?: LanguageChoice) => Promise<Heard>,
): Promise<Transcript | undefined> {
  const pieces: Sentence[] = [];
  let [first, latest] = [fixedLanguage, fixedLanguage];
  for (let fromMs = 0; durationMs - fromMs > MIN_SOUND_MS;) {
    const choice = latest === undefined ? undefined : { code: latest, isFixed: fixedLanguage !== undefined };
    const heard = await hear(fromMs, durationMs - fromMs <= WINDOW_MS, choice);
    pieces.push(...heard.pieces.map(({ atMs, text }) => ({ atMs: Math.round(fromMs + atMs), text })));
    if (heard.pieces.length > 0) [first, latest] = [first ?? heard.language, heard.language];
    // Damaged audio may decode to less than its length.
    fromMs += Math.max(heard.usedMs, 500);
  }
  return pieces.length > 0
    ? { language: threeLetterCode(first), sentences: joinPieces(pieces), isTimed: true }
    : undefined;
}
