// What a grammar for highlighting does not know. A rule that forbids too much only moves a marker up a little.
import type { Source } from './source';

/** Says of each line whether a comment must not be put above it. */
export type Rule = (source: Source) => (line: number) => boolean;

/** Forbids the lines that begin inside a match, and the one after a match that takes in its line break. */
export function inside(...patterns: RegExp[]): Rule {
  return (source) =>
    forbidding(
      source,
      patterns.flatMap((pattern) =>
        Array.from(source.text.matchAll(pattern), ({ 0: { length }, index }) => [index, index + length] as const),
      ),
    );
}

/** `patterns` are read as one, so that a quote in a comment opens nothing. */
export function insideAny(...patterns: RegExp[]): Rule {
  return inside(new RegExp(patterns.map(({ source }) => source).join('|'), 'gm'));
}

/** For what nests. `tokens` captures `open` or `close`; whatever else it matches is passed over. */
export function nested(tokens: RegExp): Rule {
  return (source) => {
    const openings: number[] = [];
    const spans: [start: number, end: number][] = [];
    for (const { index, groups } of source.text.matchAll(tokens)) {
      if (groups?.open) openings.push(index);
      const start = groups?.close ? openings.pop() : undefined;
      if (start !== undefined) spans.push([start, index]);
    }
    return forbidding(source, spans);
  };
}

/** Forbids the line after one that says it goes on. */
export function continuedBy(ending: RegExp): Rule {
  return (source) => (line) =>
    ending.test(
      source
        .line(line - 1)
        .trimEnd()
        .slice(-80),
    );
}

/** The same where blank lines between do not count. */
export function after(ending: RegExp): Rule {
  return (source) => (line) => ending.test(source.textAbove(line).trimEnd().slice(-80));
}

/** Forbids standing above text that belongs to what is before it. */
export function before(beginning: RegExp): Rule {
  return (source) => (line) => beginning.test(source.textFrom(line));
}

/** `opener` captures the word that ends the text, as `name`. Several may open on one line. */
export function heredocs(opener: RegExp): Rule {
  return (source) => {
    const [exact, trimmed] = [lineFinder(source.lines), lineFinder(source.lines.map((text) => text.trim()))];
    let previous = { opener: -1, ending: -1 };
    const spans = Array.from(source.text.matchAll(opener)).flatMap(({ index, groups }) => {
      const line = source.lineOf(index);
      const from = previous.opener === line ? previous.ending : line;
      const name = groups?.name ?? '';
      // An indented copy of the word may be part of the text.
      const ending = (groups?.strips ? undefined : exact(name, from)) ?? trimmed(name, from);
      if (ending === undefined) return [];
      previous = { opener: line, ending };
      return [[index, source.starts[ending] ?? 0] as const];
    });
    return forbidding(source, spans);
  };
}

/** Finds the first line after `from` that is `word`. */
function lineFinder(lines: readonly string[]): (word: string, from: number) => number | undefined {
  const places = new Map<string, number[]>();
  for (const [index, text] of lines.entries())
    if (text.length < 80) (places.get(text) ?? places.set(text, []).get(text))?.push(index);
  return (word, from) => {
    const all = places.get(word) ?? [];
    let [low, high] = [0, all.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((all[middle] ?? 0) > from) high = middle;
      else low = middle + 1;
    }
    return all[low];
  };
}

function forbidding(source: Source, spans: (readonly [start: number, end: number])[]): (line: number) => boolean {
  const isInside = new Uint8Array(source.starts.length);
  for (const [start, end] of spans) isInside.fill(1, source.lineOf(start) + 1, source.lineOf(end) + 1);
  return (line) => isInside[line] === 1;
}

export const BACKSLASH = continuedBy(/\\$/);
export const DOUBLE_QUOTED = /"(?:[^"\\]|\\[^])*"/;
export const TRIPLE_QUOTED = /"""(?:[^\\]|\\[^])*?"{3,5}/;
export const HASH_COMMENT = /#.*/;
export const C_COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|(?![^]))/;
