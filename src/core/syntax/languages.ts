import { CONFIGURATION } from './configuration';
import type { Language } from './language';
import { MARKUP } from './markup';
import { PROGRAMMING } from './programming';
import { TEMPLATES } from './templates';

/** Every language, by each of its ids. */
export const LANGUAGES = new Map(
  Object.entries({ ...PROGRAMMING, ...CONFIGURATION, ...MARKUP, ...TEMPLATES }).flatMap(([key, language]) =>
    [key, ...(language.ids ?? [])].map((id): [string, Language] => [id, language]),
  ),
);

/** From the names of files, their suffixes and their interpreters to the id of a language. The build derives it from Linguist. */
export type FileNames = Record<'names' | 'suffixes' | 'interpreters', Map<string, string>>;
