import { utf8 } from '../../core/basics/bytes';
import type { NoteTags } from '../../core/note/tags';

const FIELDS = ['title', 'text', 'author', 'pictures'] as const;

/** Stands for the details that a take was pasted with. Small enough to keep between windows. */
export type Fingerprint = Record<(typeof FIELDS)[number], string>;

export function fingerprintOf({ title = '', text = '', author = '', pictures = [] }: NoteTags): Fingerprint {
  const checksum = (bytes: Uint8Array): string =>
    `${bytes.length}:${bytes.reduce((sum, byte) => (31 * sum + byte) | 0, 0)}`;
  return { title, author, text: checksum(utf8(text)), pictures: pictures.map(({ bytes }) => checksum(bytes)).join() };
}

/**
 * What pasting a take again does to its note. A detail that only the recorder changed is `updated`. One that the
 * note may have had changed too is `disputed`; without the `earlier` paste, that is any that differs.
 */
export function compareDetails(
  stored: NoteTags,
  pasted: NoteTags,
  earlier?: Fingerprint,
): { updated: NoteTags; disputed: NoteTags } {
  const [ours, theirs] = [fingerprintOf(stored), fingerprintOf(pasted)];
  const changed = FIELDS.filter((name) => theirs[name] !== ours[name] && theirs[name] !== earlier?.[name]);
  const pick = (isUntouched: boolean): NoteTags =>
    Object.fromEntries(
      changed.filter((name) => (ours[name] === earlier?.[name]) === isUntouched).map((name) => [name, pasted[name]]),
    );
  return { updated: pick(true), disputed: pick(false) };
}
