import * as vscode from 'vscode';
import { type IgnoreRules, isIgnored, withGitignore } from '../../core/workspace/gitignore';
import { ancestorsOf } from '../../core/basics/location';
import { decodeTextFile } from '../../core/basics/textFile';
import { isNotFound, readBytes, statIfExists } from '../host/files';
import { pathBelow, toUri } from '../host/uris';

export async function addGitignoreOf(
  folder: vscode.Uri,
  rules: IgnoreRules,
  name = '.gitignore',
): Promise<IgnoreRules> {
  try {
    return withGitignore(rules, folder.path, decodeTextFile(await readBytes(vscode.Uri.joinPath(folder, name))));
  } catch (error) {
    if (isNotFound(error)) return rules;
    throw error;
  }
}

/** The rules that apply beside `uri`, from `top` down. Undefined if they ignore `uri` or a folder above it. */
export async function rulesUnlessIgnored(
  top: vscode.Uri,
  uri: vscode.Uri,
  isFolder: boolean,
  rules: IgnoreRules = [],
): Promise<IgnoreRules | undefined> {
  const names = pathBelow(top, uri).split('/').filter(Boolean);
  let folder = top;
  for (const [index, name] of names.entries()) {
    rules = await addGitignoreOf(folder, rules);
    folder = vscode.Uri.joinPath(folder, name);
    if (name === '.git' || isIgnored(rules, folder.path, isFolder || index < names.length - 1)) return undefined;
  }
  return rules;
}

/** By all the rules of its repository, which may begin above the workspace folder. */
export async function isGitIgnored(root: vscode.Uri, file: vscode.Uri): Promise<boolean> {
  const folders = ancestorsOf(root).map(toUri);
  const gitFolders = await Promise.all(
    folders.map((folder) => statIfExists(vscode.Uri.joinPath(folder, '.git')).catch(() => undefined)),
  );
  const top = folders.find((_, index) => gitFolders[index]) ?? root;
  return !(await rulesUnlessIgnored(top, file, false, await addGitignoreOf(top, [], '.git/info/exclude')));
}
