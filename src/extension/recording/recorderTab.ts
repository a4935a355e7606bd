import * as vscode from 'vscode';
import { type Bytes, utf8 } from '../../core/basics/bytes';
import { embedRecorderOptions, encodeRecorderOptions, type RecorderOptions } from '../../core/protocol/recorderOptions';
import { folderToSave } from '../../core/workspace/noteFolders';
import { hostFiles, isWritable, readAsset } from '../host/files';
import { notify } from '../host/notifications';
import { quality } from '../host/settings';
import { displayPath, fileBehind, toUri } from '../host/uris';
import type { NoteStore } from '../notes/noteStore';
import { describeFolderProblem } from '../notes/problems';
import type { Author } from '../notes/author';
import type { Place } from './place';
import { RECORDER_PAGE_NAME, type RecorderAddress } from './recorderAddresses';

const { env, l10n } = vscode;

/** What the recorder is told of a new note at `place`. The user is told now of what would go wrong when it is saved. */
export async function recorderOptionsFor(
  store: NoteStore,
  author: Author,
  place: Place | undefined,
): Promise<RecorderOptions> {
  const [{ folder, problems }, name] = await Promise.all([
    folderToSave(store.look(), place && fileBehind(place.uri)),
    author.name(),
  ]);
  for (const problem of problems) notify('warning', describeFolderProblem(problem));
  // A read-only editor takes no paste, so afterwards there would be no moment to say it.
  if (folder && isWritable(folder) === false)
    notify(
      'warning',
      l10n.t('This workspace is read-only, so a note cannot be saved in it. You can still record one and download it.'),
    );
  const project = (folder && vscode.workspace.getWorkspaceFolder(toUri(folder))?.name) ?? vscode.workspace.name ?? '';
  const destination = folder ? displayPath(folder) : '';
  return { project, destination, author: name, quality: quality(), language: env.language, token: '', offer: '' };
}

/** The recorder as one file that needs nothing else. */
export async function recorderPage(extensionUri: vscode.Uri, options: RecorderOptions): Promise<Bytes> {
  return utf8(embedRecorderOptions(await readAsset(extensionUri, 'dist/recorder.html'), options));
}

/** Hands the recorder to the user's browser. False if the user declines. */
export async function openRecorderTab(
  extensionUri: vscode.Uri,
  { access, uri }: RecorderAddress,
  options: RecorderOptions,
): Promise<boolean> {
  if (access === 'serve') return env.openExternal(uri.with({ fragment: encodeRecorderOptions(options) }));
  // A file: URL loses its fragment on the way to the browser.
  await hostFiles.write(uri, await recorderPage(extensionUri, options));
  const onDisk = uri.with({ scheme: 'file' });
  if (access === 'open-copy') return env.openExternal(onDisk);
  notify('info', l10n.t('To record, open {0} from the folder that has just appeared.', RECORDER_PAGE_NAME));
  await vscode.commands.executeCommand('revealFileInOS', onDisk);
  return true;
}
