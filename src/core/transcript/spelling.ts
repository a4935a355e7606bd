import search from 'approx-string-match';
import { MARKER_PREFIX } from '../markers/marker';

interface Identifier {
  name: string;
  parts: string[];
  letters: string;
  sound: string;
}

const MAX_IDENTIFIERS = 600;
const DIGITS = 'zero one two three four five six seven eight nine ten'.split(' ');
/** With one of these in it, a short name is also an everyday phrase: `isValid`, `forEach`, `inProgress`. */
const SMALL_WORDS = new Set(
  'a an the is are was be has have can should will to for of in on at by as if it not no up out do this that all and or with'.split(
    ' ',
  ),
);
const NAMES_CODE = {
  before: /\b(call(s|ed|ing)?|function|method|flag|variable|invok\w+|named|use[sd]?) $/i,
  after: /^ (function|method|flag|variable|helper|field|property|option|returns|throws)\b/i,
};

/** The names of several words in `code`, each once. A single word is spelt the same whether it is code or not. */
export function identifiersIn(code: string): string[] {
  const names = new Set(code.match(/[A-Za-z_$][\w$]{3,59}/g));
  return [...names]
    .filter((name) => partsOf(name).length > 1 && !name.startsWith(MARKER_PREFIX))
    .slice(0, MAX_IDENTIFIERS);
}

/** Gives a function that writes spoken identifiers as the code does. Among equals, the earlier of `names` wins. */
export function speller(names: readonly string[]): (sentence: string) => string {
  const identifiers = names.map((name): Identifier => {
    const parts = partsOf(name);
    return { name, parts, letters: lettersOf(parts), sound: soundOf(lettersOf(parts)) };
  });
  return (sentence) => {
    const words = [...sentence.matchAll(/[A-Za-z\d_]+(?:['’][a-z]+)?/g)];
    const matches = words.flatMap(({ index: start }, first) =>
      words.slice(first, first + 7).flatMap(({ 0: { length }, index }) => {
        const end = index + length;
        const phrase = sentence.slice(start, end);
        if (/[^\w '’-]/.test(phrase)) return [];
        const namesCode =
          NAMES_CODE.before.test(sentence.slice(0, start)) || NAMES_CODE.after.test(sentence.slice(end));
        const best = bestIdentifier(identifiers, phrase, namesCode);
        return best ? [{ start, end, ...best }] : [];
      }),
    );
    const chosen: typeof matches = [];
    for (const match of matches.sort((a, b) => b.score - a.score))
      if (chosen.every(({ start, end }) => match.end <= start || match.start >= end)) chosen.push(match);
    return chosen
      .sort((a, b) => b.start - a.start)
      .reduce((text, { start, end, name }) => text.slice(0, start) + name + text.slice(end), sentence);
  };
}

function bestIdentifier(
  identifiers: Identifier[],
  phrase: string,
  namesCode: boolean,
): { name: string; score: number } | undefined {
  const words = partsOf(phrase).filter((word) => word !== 'underscore');
  const letters = lettersOf(words);
  const sound = soundOf(letters);
  let best: { name: string; score: number } | undefined;
  for (const identifier of identifiers) {
    const isEveryday = words.length === 1 || identifier.parts.filter((part) => !SMALL_WORDS.has(part)).length < 2;
    if (isEveryday && !namesCode) continue;
    const isExact = letters === identifier.letters;
    if (!isExact && (sound !== identifier.sound || sound.length < 5 || isInflected(words, identifier.parts))) continue;
    const errors = isExact
      ? 0
      : (search(`^${letters}$`, `^${identifier.letters}$`, letters.length >> 2)[0]?.errors ?? Infinity);
    const score = identifier.letters.length - 2 * errors;
    if (score > (best?.score ?? 0)) best = { name: identifier.name, score };
  }
  return best;
}

/** "Charged twice" is a sentence about `chargeTwice`, not its name. */
function isInflected(words: string[], parts: string[]): boolean {
  return words.some(
    (word, index) => word !== parts[index] && word.replace(/(e?d|e?s|ing)$/, '') === parts[index]?.replace(/e$/, ''),
  );
}

function partsOf(text: string): string[] {
  return (text.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((part) => part.toLowerCase());
}

function lettersOf(parts: string[]): string {
  return parts.map((part) => (/^\d/.test(part) && DIGITS[Number(part)]) || part).join('');
}

/** The consonants, with those that are mistaken for each other made one. */
function soundOf(letters: string): string {
  return letters
    .replace(/ph/g, 'f')
    .replace(/t?ch|sh|ti(?=on)/g, 'S')
    .replace(/c(?=[eiy])|z/g, 's')
    .replace(/x/g, 'ks')
    .replace(/[cq]/g, 'k')
    .replace(/gh|[aeiouyhw]/g, '')
    .replace(/d/g, 't')
    .replace(/(.)\1+/g, '$1');
}
