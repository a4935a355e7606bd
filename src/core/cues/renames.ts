import { suffixOf } from '../basics/fileKinds';
import type { Finding } from './anchor';

/** Each has to be read, which on github.dev is a request. */
const MAX_FILES_TO_TRY = 200;
/** Higher than within one file, where the path already vouches for a match. */
const MIN_LIKENESS = 0.8;

/** The files that `path` may have become, the likeliest first: by their name, then their folders. */
export function likelyRenames<File extends { path: string }>(path: string, files: readonly File[]): File[] {
  const stemOf = (name = ''): string => name.replace(/\.[^.]*$/, '').toLowerCase();
  const [name, ...folders] = path.split('/').reverse();
  return files
    .map((file) => {
      const [otherName, ...otherFolders] = file.path.split('/').reverse();
      const hasStem = stemOf(otherName) === stemOf(name);
      const nearness =
        Number(otherFolders[0] === folders[0]) + folders.filter((each) => otherFolders.includes(each)).length;
      return {
        file,
        isCandidate: hasStem || suffixOf(file.path) === suffixOf(path),
        score: (hasStem ? 1000 : 0) + nearness,
      };
    })
    .filter(({ isCandidate }) => isCandidate)
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_FILES_TO_TRY)
    .map(({ file }) => file);
}

/** Whether a file under another path is the one that a note's cues were made in, given what it holds of them. */
export function isSameFile(findings: readonly Finding[]): boolean {
  const found = findings.filter((finding) => finding.verdict === 'sure' && finding.likeness >= MIN_LIKENESS);
  return found.length > 0 && 2 * found.length >= findings.length;
}
