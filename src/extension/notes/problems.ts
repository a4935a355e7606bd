import { l10n } from 'vscode';
import { formatSize } from '../../core/basics/format';
import { MAX_NOTE_BYTES } from '../../core/basics/limits';
import type { FolderProblem } from '../../core/workspace/noteFolders';
import type { NoteProblem } from '../../core/workspace/readNote';
import type { Unread } from '../../core/workspace/walk';
import { displayPath } from '../host/uris';

/** The cause and the next step, in plain text. */
export function describeNoteProblem(problem: NoteProblem): string {
  if (problem.kind === 'missing') {
    return l10n.t('The audio of this voice note is missing. Its author may not have committed it yet.');
  }
  const path = displayPath(problem.uri);
  switch (problem.kind) {
    case 'empty':
      return l10n.t('{0} is empty. Restore it from version control, or record the note again.', path);
    case 'lfs-pointer':
      return l10n.t('{0} is a Git LFS pointer, not the audio. Run "git lfs pull" in a clone to get the file.', path);
    case 'not-audio':
      return l10n.t('{0} is not audio. Restore it from version control, or record the note again.', path);
    case 'too-large':
      return l10n.t(
        '{0} is over the {1} limit for a note. Import it to make a smaller one.',
        path,
        formatSize(MAX_NOTE_BYTES),
      );
    case 'unreadable':
      return l10n.t('{0} could not be read ({1}). Check its permissions and try again.', path, problem.reason);
  }
}

export function describeFolderProblem(problem: FolderProblem): string {
  if ('name' in problem) {
    const setting = `voiceAnnotation.${problem.name}`;
    return problem.reason === 'untrusted'
      ? l10n.t(
          '{0} "{1}" was passed over: it leads outside this untrusted workspace. Trust the workspace to use it.',
          setting,
          problem.value,
        )
      : l10n.t('{0} "{1}" was passed over: it is not a folder that this host can reach.', setting, problem.value);
  }
  const path = displayPath(problem.uri);
  switch (problem.kind) {
    case 'syntax':
      return l10n.t('{0} has a syntax error on line {1}, so its dirPath may be misread.', path, problem.line);
    case 'not-a-string':
      return l10n.t('voiceAnnotation.dirPath in {0} must be a string, such as "../notes".', path);
    case 'encoding':
      return l10n.t('voiceAnnotation.dirPath in {0} cannot be decoded. Save that file as UTF-8.', path);
    case 'unreadable':
      return l10n.t('{0} could not be read, so its dirPath is not used.', path);
  }
}

export function describeUndecodable(codec: string): string {
  return l10n.t(
    'This host cannot decode the {0} audio in this file. Import it where it plays, or convert it to MP3.',
    codec,
  );
}

/** The place, and why its markers may have been missed. */
export function describeUnread(place: Unread): string {
  const path = displayPath(place.uri);
  switch (place.kind) {
    case 'failed':
      return `${path}: ${place.reason}`;
    case 'too-large':
      return l10n.t('{0} is over {1}', path, formatSize(place.limitBytes));
    case 'gone':
      return l10n.t('{0} is gone', path);
    case 'too-many-links':
      return l10n.t('{0} is behind too many links', path);
    case 'empty-listing':
      return l10n.t('{0} looks empty, as a folder that cannot be listed also does', path);
  }
}
