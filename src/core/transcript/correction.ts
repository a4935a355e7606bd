import { diffArrays } from 'diff';
import { linesOf, type Sentence, splitSentences, type Transcript } from './transcript';

/** The transcript as the user has rewritten it. Unchanged sentences keep their times. Undefined if it is now empty. */
export function corrected(old: Transcript | undefined, text: string, durationMs: number): Transcript | undefined {
  const before = old?.sentences ?? [];
  const known = new Set(before.map((sentence) => sentence.text));
  const texts = linesOf(text).flatMap((line) => (known.has(line) ? line : splitSentences(line)));
  if (texts.length === 0) return undefined;
  if (!old?.isTimed)
    return {
      language: old?.language ?? 'und',
      sentences: linesOf(text).map((line) => ({ atMs: 0, text: line })),
      isTimed: false,
    };

  const sentences: Sentence[] = [];
  let index = 0;
  let replaced: Sentence[] = [];
  for (const { added, removed, value } of diffArrays(
    before.map((sentence) => sentence.text),
    texts,
  )) {
    if (added) {
      const endMs = before[index]?.atMs ?? durationMs;
      const startMs = replaced[0]?.atMs ?? ((sentences.at(-1)?.atMs ?? 0) + endMs) / 2;
      const timeOf = (at: number): number =>
        (replaced.length === value.length ? replaced[at]?.atMs : undefined) ??
        Math.round(startMs + (Math.max(0, endMs - startMs) * at) / value.length);
      sentences.push(...value.map((each, at) => ({ atMs: timeOf(at), text: each })));
      continue;
    }
    const passed = before.slice(index, (index += value.length));
    replaced = removed ? passed : [];
    if (!removed) sentences.push(...passed);
  }
  return { ...old, sentences };
}
