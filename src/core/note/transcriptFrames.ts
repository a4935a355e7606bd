import { type Bytes, concatBytes, latin1, utf8 } from '../basics/bytes';
import {
  linesOf,
  MAX_SENTENCES,
  MAX_TRANSCRIPT_LENGTH,
  type Sentence,
  textOf,
  type Transcript,
} from '../transcript/transcript';
import type { Id3Frame } from './id3';
import { takeString, UTF8 } from './id3Text';

const IN_MILLISECONDS = 2;
const TRANSCRIPTION = 2;

/** A tool that knows only `USLT` may have changed it, so the times count only while the two say the same. */
export function readTranscript(frames: readonly Id3Frame[]): Transcript | undefined {
  const plain = frames.find(({ id }) => id === 'USLT')?.data;
  const timed = frames.find(({ id, data }) => id === 'SYLT' && data[4] === IN_MILLISECONDS)?.data;
  const text = plain && takeString(takeString(plain.subarray(4), plain[0])[1], plain[0])[0];
  const sentences = timed ? sentencesIn(timed) : [];
  const bare = (words: string): string => words.replace(/\s+/g, '');
  const isTimed =
    sentences.length > 0 && (text === undefined || bare(text) === bare(sentences.map((each) => each.text).join('')));
  const lines = linesOf(text ?? '').slice(0, MAX_SENTENCES);
  if (!isTimed && lines.length === 0) return undefined;
  const language = latin1(plain ?? timed ?? new Uint8Array(), 1, 4).toLowerCase();
  return {
    language: /^[a-z]{3}$/.test(language) ? language : 'und',
    sentences: isTimed ? sentences : lines.map((line) => ({ atMs: 0, text: line })),
    isTimed,
  };
}

export function writeTranscript(transcript: Transcript): Id3Frame[] {
  const frame = (id: string, ...parts: ArrayLike<number>[]): Id3Frame => ({
    id,
    formatFlags: 0,
    data: concatBytes([[UTF8], utf8(transcript.language), ...parts]),
  });
  const encode = (text: string): Bytes => utf8(text.replaceAll('\0', ''));
  const entries = transcript.sentences.flatMap(({ atMs, text }) => [
    encode(text),
    [0, atMs >>> 24, atMs >>> 16, atMs >>> 8, atMs],
  ]);
  const plain = frame('USLT', [0], encode(textOf(transcript)));
  return transcript.isTimed
    ? [plain, frame('SYLT', [IN_MILLISECONDS, TRANSCRIPTION, 0], concatBytes(entries))]
    : [plain];
}

function sentencesIn(data: Bytes): Sentence[] {
  const sentences: Sentence[] = [];
  let [, rest] = takeString(data.subarray(6, 4 * MAX_TRANSCRIPT_LENGTH), data[0]);
  for (let count = 0; rest.length > 0 && count < MAX_SENTENCES; count++) {
    const [text, after] = takeString(rest, data[0]);
    if (after.length < 4) break;
    const atMs = after.subarray(0, 4).reduce((value, byte) => 256 * value + byte, 0);
    if (text.trim()) sentences.push({ atMs, text: text.trim().replace(/[\r\n]+/g, ' ') });
    rest = after.subarray(4);
  }
  return sentences.sort((a, b) => a.atMs - b.atMs);
}
