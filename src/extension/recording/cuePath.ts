import * as vscode from 'vscode';
import { isCuePath } from '../../core/cues/cue';
import { excludeGlobs } from '../host/settings';
import { isBehindLink } from '../host/files';
import { isGitIgnored } from '../notes/gitignore';
import { pathBelow, rootOf } from '../host/uris';

/** A cue copies code into a file that no diff shows. So a document that may be private gets no path, and no cue. */
export async function cuePathOf(document: vscode.TextDocument): Promise<string | undefined> {
  const { uri } = document;
  const root = rootOf(uri);
  const path = root && pathBelow(root, uri);
  if (!root || !path || !isCuePath(path) || isExcluded(root, document)) return undefined;
  const doubts = await Promise.all([isGitIgnored(root, uri), isBehindLink(root, uri)]).catch(() => [true]);
  return doubts.includes(true) ? undefined : path;
}

function isExcluded(root: vscode.Uri, document: vscode.TextDocument): boolean {
  const globs = excludeGlobs(root).flatMap((glob) => {
    const relative = glob.replace(/^\.?\/|\/$/g, '');
    return [relative, `${relative}/**`];
  });
  return (
    vscode.languages.match(
      globs.map((glob) => ({ pattern: new vscode.RelativePattern(root, glob) })),
      document,
    ) > 0
  );
}
