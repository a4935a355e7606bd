import { formatSize } from '../core/basics/format';
import { MAX_NOTE_BYTES } from '../core/basics/limits';
import type { FolderProblem } from '../core/workspace/noteFolders';
import type { NoteProblem } from '../core/workspace/readNote';
import type { Unread } from '../core/workspace/walk';
import { displayPath } from './disk';

/** Completes a sentence that begins with the audio's name. */
export function describeProblem(problem: NoteProblem): string {
  switch (problem.kind) {
    case 'missing':
      return 'is missing';
    case 'empty':
      return 'is empty';
    case 'lfs-pointer':
      return 'is a Git LFS pointer';
    case 'not-audio':
      return 'is damaged, or is not audio';
    case 'too-large':
      return `is over the ${formatSize(MAX_NOTE_BYTES)} limit`;
    case 'unreadable':
      return `could not be read (${problem.reason})`;
  }
}

export function describeUnread(place: Unread): string {
  const reason =
    place.kind === 'failed'
      ? place.reason
      : place.kind === 'too-large'
        ? `over ${formatSize(place.limitBytes)}`
        : place.kind;
  return `could not be read (${reason}), and may hold markers`;
}

export function describeFolderProblem(problem: FolderProblem): string {
  return 'name' in problem
    ? `${problem.name} "${problem.value}" leads outside the project: name that folder with --dir`
    : `dirPath could not be read from ${displayPath(problem.uri)}`;
}
