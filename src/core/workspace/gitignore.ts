import ignore, { type Ignore } from 'ignore';
import { ancestorsOf, childOf, isInside, type Location, parentOf, pathBelow } from '../basics/location';
import { decodeTextFile } from '../basics/textFile';
import type { FileSystem } from './fileSystem';

/** The `.gitignore` files that apply in a folder, outermost first. */
export type IgnoreRules = readonly { folderPath: string; patterns: Ignore }[];

export function withGitignore(rules: IgnoreRules, folderPath: string, gitignore: string): IgnoreRules {
  return [
    ...rules,
    { folderPath: folderPath.replace(/\/?$/, '/'), patterns: ignore({ allowRelativePaths: true }).add(gitignore) },
  ];
}

/** Judges `path` by itself: whoever walks down to it has already judged the folders above. */
export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  return rules.reduce((verdict, { folderPath, patterns }) => {
    const { ignored, unignored } = patterns.test(path.slice(folderPath.length) + (isFolder ? '/' : ''));
    return ignored || (verdict && !unignored);
  }, false);
}

export async function addGitignoreOf(
  files: FileSystem,
  folder: Location,
  rules: IgnoreRules,
  name = '.gitignore',
): Promise<IgnoreRules> {
  const bytes = await files.read(childOf(folder, name));
  return bytes ? withGitignore(rules, folder.path, decodeTextFile(bytes)) : rules;
}

/** The rules that apply beside `uri`, from `top` down. Undefined if they ignore `uri` or a folder above it. */
export async function rulesUnlessIgnored(
  files: FileSystem,
  top: Location,
  uri: Location,
  isFolder: boolean,
  rules: IgnoreRules = [],
): Promise<IgnoreRules | undefined> {
  const names = pathBelow(top, uri).split('/').filter(Boolean);
  let folder = top;
  for (const [index, name] of names.entries()) {
    rules = await addGitignoreOf(files, folder, rules);
    folder = childOf(folder, name);
    if (name === '.git' || isIgnored(rules, folder.path, isFolder || index < names.length - 1)) return undefined;
  }
  return rules;
}

/** By all the rules of its repository, which may begin above the workspace folder. */
export async function isGitIgnored(
  files: FileSystem,
  root: Location,
  file: Location,
  isFolder = false,
): Promise<boolean> {
  const top = (await repositoryOf(files, root)) ?? root;
  return !(await rulesUnlessIgnored(
    files,
    top,
    file,
    isFolder,
    await addGitignoreOf(files, top, [], '.git/info/exclude'),
  ));
}

/** The nearest folder at or above `folder` that has a `.git`. */
export async function repositoryOf(files: FileSystem, folder: Location): Promise<Location | undefined> {
  const folders = ancestorsOf(folder);
  const gitFolders = await Promise.all(folders.map((each) => files.stat(childOf(each, '.git')).catch(() => undefined)));
  return folders.find((_, index) => gitFolders[index]);
}

export interface Unignoring {
  gitignore: Location;
  lines: string[];
}

/** The lines that make git see the MP3s beside `note`, and nothing else. Undefined if it sees `note` already. */
export async function unignoring(files: FileSystem, root: Location, note: Location): Promise<Unignoring | undefined> {
  let folder = (await repositoryOf(files, root)) ?? root;
  let rules = await addGitignoreOf(files, folder, [], '.git/info/exclude');
  let home = folder;
  const names = pathBelow(folder, note).split('/');
  for (const [index, name] of names.entries()) {
    const earlier = rules;
    rules = await addGitignoreOf(files, folder, rules);
    // The innermost file has the last word.
    if (rules !== earlier) home = folder;
    folder = childOf(folder, name);
    if (!isIgnored(rules, folder.path, index < names.length - 1)) continue;

    const patternOf = (location: Location): string =>
      `/${pathBelow(home, location)}`.replace(/[\\*?[]/g, '\\$&').replace(/\/$/, '');
    // Git does not look into an ignored folder, so each is opened and all else in it ignored again.
    const closed = ancestorsOf(parentOf(note))
      .filter((each) => isInside(each, folder))
      .reverse();
    const opening = closed.flatMap((each) => [`!${patternOf(each)}/`, `${patternOf(each)}/*`]);
    return { gitignore: childOf(home, '.gitignore'), lines: [...opening, `!${patternOf(parentOf(note))}/*.mp3`] };
  }
  return undefined;
}
