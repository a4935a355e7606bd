import ignore, { type Ignore } from 'ignore';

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
