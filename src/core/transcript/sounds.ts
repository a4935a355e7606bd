const VOWELS = 'aeiou';
/** Consonants that are mistaken for each other. `S` is "sh", `T` is "th". */
const ALIKE = ['pb', 'td', 'kg', 'fv', 'fT', 'sT', 'tT', 'sS', 'Sj', 'mn', 'lr', 'bv', 'tk', 'tp'];
const COST = { otherVowel: 0.3, alike: 0.5, faint: 0.4, whole: 1 };

/** Roughly how English letters are said: "right" and "write" come out alike, and so do "Q" and "queue". */
export function soundOf(words: readonly string[]): string {
  return words
    .map((word) =>
      word
        .replace(/^wr/, 'r')
        .replace(/^kn/, 'n')
        .replace(/^q(ueue)?$/, 'ku')
        .replace(/(?<=[aeiou].*[^aeiou])e(?=s?$)/, '')
        .replace(/a[uw]/g, 'o')
        .replace(/ph/g, 'f')
        .replace(/th/g, 'T')
        .replace(/t?ch|sh|[st]i(?=on)/g, 'S')
        .replace(/c(?=[eiy])|z/g, 's')
        .replace(/x/g, 'ks')
        .replace(/[cq]/g, 'k')
        .replace(/(?<=[aeiou])(gh|w)|(?<=w)h/g, '')
        .replace(/y/g, 'i'),
    )
    .join('')
    .replace(/(.)\1+/g, '$1');
}

/** How many sounds differ, counting less for those that are easily misheard. Infinity if more than `limit`. */
export function soundDistance(heard: string, meant: string, limit: number): number {
  let row = [0];
  for (const sound of meant) row.push((row.at(-1) ?? 0) + costOfLosing(sound));
  for (const sound of heard) {
    const next = [(row[0] ?? 0) + costOfLosing(sound)];
    for (let index = 0; index < meant.length; index++) {
      const other = meant.charAt(index);
      next.push(
        Math.min(
          (row[index] ?? 0) + costOfMistaking(sound, other),
          (row[index + 1] ?? 0) + costOfLosing(sound),
          (next[index] ?? 0) + costOfLosing(other),
        ),
      );
    }
    if (Math.min(...next) > limit) return Infinity;
    row = next;
  }
  const distance = row.at(-1) ?? 0;
  return distance > limit ? Infinity : distance;
}

function costOfLosing(sound: string): number {
  return VOWELS.includes(sound) || sound === 'h' ? COST.faint : COST.whole;
}

const ALIKE_PAIRS = new Set(ALIKE.flatMap((pair) => [pair, pair.charAt(1) + pair.charAt(0)]));

function costOfMistaking(heard: string, meant: string): number {
  if (heard === meant) return 0;
  if (VOWELS.includes(heard) && VOWELS.includes(meant)) return COST.otherVowel;
  return ALIKE_PAIRS.has(heard + meant) ? COST.alike : COST.whole;
}
