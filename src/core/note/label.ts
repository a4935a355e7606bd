import { oneLine } from '../basics/format';
import type { NoteTags } from './tags';

/** What a list calls a note: its title, or else its first written or spoken words. Empty if it has none. */
export function labelOf(tags: NoteTags): string {
  return oneLine(tags.title ?? '', 200) || oneLine(tags.text ?? '', 60) || firstWordsOf(tags);
}

export function firstWordsOf({ transcript }: NoteTags): string {
  return oneLine(
    transcript?.sentences
      .slice(0, 3)
      .map(({ text }) => text)
      .join(' ') ?? '',
    60,
  );
}
