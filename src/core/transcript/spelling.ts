import { MARKER_PREFIX } from '../markers/marker';
import { soundDistance, soundOf } from './sounds';

interface Words {
  parts: string[];
  letters: string;
  sound: string;
}

interface Identifier extends Words {
  name: string;
  /** Its words are also an everyday phrase: `isValid`, `forEach`, `inProgress`. */
  isEveryday: boolean;
}

/** What the words around a phrase say of it. */
interface Setting {
  namesCode: boolean;
  followsArticle: boolean;
  /** Its words do a verb's work: "should send email", "last seen at the harbor", "the method is valid for". */
  isVerb: boolean;
}

const MAX_IDENTIFIERS = 600;
const MAX_WORDS = 9;
/** The share of a name's sounds that may be misheard. */
const TOLERANCE = { anywhere: 0.14, asCode: 0.22 };
const MIN_SOUNDS = 6;
const DIGITS = 'zero one two three four five six seven eight nine ten'.split(' ');
const SMALL_WORDS = new Set(
  (
    'a an the is are was be has have can should will to for of in on at by as if it not no up out do this that all and ' +
    'or with we you they i our your their its from when then'
  ).split(' '),
);
const ARTICLE = /\b(an?|the|our|your|my|their|its|any|each|every) $/i;
const NAMES_CODE = {
  before: /\b(call(s|ed|ing)?|function|method|flag|variable|invok\w+|named|renamed?|use[sd]?),? $/i,
  after:
    /^,? (function|method|flag|variable|helper|field|property|option|class|constant|handler|returns|throws|fires)(s|ged)?\b/i,
  /** "Is valid" cannot follow these as plain English, as it can follow "the ticket". */
  beforeVerb: /\b(if|when|unless|because|whether|check|checks|in|from|with|of),? $/i,
};

/** The names of several words in `code`, each once. A single word is spelt the same whether it is code or not. */
export function identifiersIn(code: string): string[] {
  const names = new Set(code.match(/(?<![\w$])[A-Za-z_$][\w$]{3,59}(?![\w$])/g));
  return [...names]
    .filter((name) => partsOf(name).length > 1 && !name.startsWith(MARKER_PREFIX))
    .slice(0, MAX_IDENTIFIERS);
}

/** Gives a function that writes spoken identifiers as the code does. Among equals, the earlier of `names` wins. */
export function speller(names: readonly string[]): (sentence: string) => string {
  const identifiers = names.map((name): Identifier => {
    const parts = partsOf(name);
    return { name, ...wordsOf(parts), isEveryday: parts.filter((part) => !SMALL_WORDS.has(part)).length < 2 };
  });
  return (sentence) => {
    const words = [...sentence.matchAll(/[A-Za-z\d_]+(?:['’][a-z]+)?/g)];
    const matches = words.flatMap(({ index: start }, first) =>
      words.slice(first, first + MAX_WORDS).flatMap(({ 0: { length }, index }) => {
        const best = bestIdentifier(identifiers, sentence, start, index + length);
        return best ? [{ start, end: index + length, ...best }] : [];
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
  sentence: string,
  start: number,
  end: number,
): { name: string; score: number } | undefined {
  const [before, phrase, after] = [sentence.slice(0, start), sentence.slice(start, end), sentence.slice(end)];
  // The model sets off spelt letters with commas and stops: "user, ID", "M.S.".
  if (/[^\w '’-]/.test(phrase.replace(/,(?= [A-Z\d]+\b)|(?<=\b[A-Z]+)[,.]/g, ''))) return undefined;
  const heard = wordsOf(partsOf(phrase).filter((word) => word !== 'underscore'));
  const setting: Setting = {
    namesCode:
      NAMES_CODE.after.test(after) ||
      // "Calls for each" and "uses the key" name nothing.
      (NAMES_CODE.before.test(before) && !/^(for|in|at|up|it|an?|the) /.test(phrase)) ||
      (NAMES_CODE.beforeVerb.test(before) && /^(h?is|has|can|should) /i.test(phrase)),
    followsArticle: ARTICLE.test(before),
    isVerb:
      /\b(should|must|can|could|will|would) $/i.test(before) ||
      (/ (at|to|in|on|for|by|of|with)$/.test(phrase) && /^ (an?|the) /.test(after)) ||
      (/\b(function|method|flag|variable) $/i.test(before) &&
        /^(is|has|can) /.test(phrase) &&
        /^(\W*$| (for|in|on|at|until|when|if|only)\b)/.test(after)),
  };
  if (setting.isVerb) return undefined;
  let best: { name: string; score: number } | undefined;
  for (const identifier of identifiers) {
    const score = identifier.sound.length - 4 * distanceOf(heard, identifier, setting);
    if (score > (best?.score ?? 0)) best = { name: identifier.name, score };
  }
  return best;
}

/** Infinity where the words are better left as they are. */
function distanceOf(heard: Words, identifier: Identifier, { namesCode, followsArticle }: Setting): number {
  const { name, parts, letters, sound, isEveryday } = identifier;
  // "The total price" is a thing, and `totalPrice` its name. A class is spoken of with an article, though.
  const isThing = followsArticle && !/^[A-Z][a-z\d]/.test(name);
  if (!namesCode && (isEveryday || isThing || heard.parts.length === 1)) return Infinity;
  if (heard.letters === letters) return 0;
  const limit = sound.length * (namesCode ? TOLERANCE.asCode : TOLERANCE.anywhere);
  if (sound.length < MIN_SOUNDS || Math.abs(heard.sound.length - sound.length) > 2 * limit) return Infinity;
  const distance = soundDistance(heard.sound, sound, limit);
  return distance === Infinity || isOtherPhrase(heard.parts, parts) ? Infinity : distance + 0.1;
}

function isOtherPhrase(words: string[], parts: string[]): boolean {
  const stemOf = (word: string): string => word.replace(/s$/, '').replace(/(e|ed|ing)$/, '');
  const numbersIn = (all: string[]): string => all.filter((word) => /^\d/.test(word)).join();
  const isExtra = (word = ''): boolean => SMALL_WORDS.has(word) && !parts.includes(word);
  return (
    // "Charged twice" is a sentence about `chargeTwice`, not its name.
    words.some((word) => !parts.includes(word) && parts.some((part) => stemOf(part) === stemOf(word))) ||
    // So is "set a timeout".
    (words.some(isExtra) && words.filter((word) => !isExtra(word)).join('') === parts.join('')) ||
    (words.length <= parts.length && isExtra(words[0])) ||
    isExtra(words.at(-1)) ||
    (numbersIn(words) !== '' && numbersIn(words) !== numbersIn(parts))
  );
}

function partsOf(text: string): string[] {
  return (text.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((part) => part.toLowerCase());
}

function wordsOf(parts: string[]): Words {
  const spoken = parts.map((part) => (/^\d/.test(part) && DIGITS[Number(part)]) || part);
  return { parts, letters: spoken.join(''), sound: soundOf(spoken) };
}
