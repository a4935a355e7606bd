import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { isSameLocation, type Location, pathBelow } from '../../core/basics/location';
import { anchorAt, MAX_SOURCE_LENGTH } from '../../core/cues/anchor';
import { BareCode } from '../../core/cues/bareCode';
import { type Anchor, type Cue, isCuePath, pathsOf } from '../../core/cues/cue';
import { isBehindLink } from '../../core/workspace/fileSystem';
import { isGitIgnored } from '../../core/workspace/gitignore';
import type { NoteFile } from '../../core/workspace/readNote';
import { hostFiles } from '../host/files';
import { notify, showBriefly } from '../host/notifications';
import { excludeGlobs, isEnabled } from '../host/settings';
import { fileBehind, rootOf, workspaceRoots } from '../host/uris';
import type { NoteStore } from '../notes/noteStore';
import type { Spot } from './recordingSession';

const { l10n, window } = vscode;

export function watchEditor(onArrive: (spot: Spot<vscode.TextDocument> | undefined) => void): vscode.Disposable {
  const report = (): void =>
    onArrive(window.activeTextEditor && isEnabled('recordCues') ? spotOf(window.activeTextEditor) : undefined);
  report();
  return vscode.Disposable.from(
    window.onDidChangeActiveTextEditor(report),
    window.onDidChangeTextEditorSelection(report),
  );
}

function spotOf(editor: vscode.TextEditor): Spot<vscode.TextDocument> {
  const { document, selection } = editor;
  const columns = selection.isEmpty ? [] : [selection.start.character, selection.end.line, selection.end.character];
  const anchor = (): Anchor | undefined => {
    const [text, { start, end }] = [document.getText(), editor.selection];
    return text.length > MAX_SOURCE_LENGTH
      ? undefined
      : anchorAt(new BareCode(text), [start.line, start.character, end.line, end.character]);
  };
  return { document, key: [document.uri.toString(), selection.start.line, ...columns].join(' '), anchor };
}

/** A cue copies code into a file that no diff shows. So a document that may be private gets no path, and no cue. */
export async function cuePathOf(
  document: vscode.TextDocument,
  markerFile: Location | undefined,
): Promise<string | undefined> {
  const { uri } = document;
  const root = rootOf(uri);
  // The note of a marker outside the workspace is stored in the first folder.
  const home = (markerFile && rootOf(fileBehind(markerFile))) ?? workspaceRoots()[0];
  if (!root || !home || !isSameLocation(root, home)) return undefined;
  const path = pathBelow(root, uri);
  if (!isCuePath(path) || isExcluded(root, document)) return undefined;
  const doubts = await Promise.all([isGitIgnored(hostFiles, root, uri), isBehindLink(hostFiles, root, uri)]).catch(
    () => [true],
  );
  return doubts.includes(true) ? undefined : path;
}

function isExcluded(root: vscode.Uri, document: vscode.TextDocument): boolean {
  const globs = excludeGlobs(root).map((glob) => glob.replace(/^\.?\/|\/$/g, ''));
  const selector = globs
    .flatMap((glob) => [glob, `${glob}/**`])
    .map((glob) => ({ pattern: new vscode.RelativePattern(root, glob) }));
  return vscode.languages.match(selector, document) > 0;
}

/** No diff will show that the note holds code, so its author is told which files it came from. */
export function offerToRemoveCues(store: NoteStore, file: NoteFile, cues: Cue[] | undefined, source?: Location): void {
  const root = source && rootOf(source);
  const others = pathsOf(cues).filter((path) => !root || path !== pathBelow(root, source));
  if (others.length === 0) return;
  notify(
    'info',
    l10n.t('So that listeners can follow along, this note holds a few lines of: {0}.', others.join(', ')),
    {
      [l10n.t('Remove the cues')]: () =>
        store
          .retag(file, () => ({ cues: undefined }))
          .then(
            () => showBriefly(l10n.t('Cues removed.')),
            (error) =>
              notify('error', l10n.t('The changes were not saved, and the note is as it was: {0}', messageOf(error))),
          ),
    },
  );
}
