import ignore, { type Ignore } from 'ignore';
import { ancestorsOf, childOf, type Location, pathBelow } from '../basics/location';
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
export async function isGitIgnored(files: FileSystem, root: Location, file: Location): Promise<boolean> {
  const folders = ancestorsOf(root);
  const gitFolders = await Promise.all(
    folders.map((folder) => files.stat(childOf(folder, '.git')).catch(() => undefined)),
  );
  const top = folders.find((_, index) => gitFolders[index]) ?? root;
  return !(await rulesUnlessIgnored(
    files,
    top,
    file,
    false,
    await addGitignoreOf(files, top, [], '.git/info/exclude'),
  ));
}
