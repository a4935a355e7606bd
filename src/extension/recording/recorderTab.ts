import * as vscode from 'vscode';
import { type Bytes, utf8 } from '../../core/basics/bytes';
import { embedRecorderOptions, encodeRecorderOptions, type RecorderOptions } from '../../core/protocol/recorderOptions';
import { folderToSave } from '../../core/workspace/noteFolders';
import { hostFiles, isWritable, readAsset } from '../host/files';
import { notify } from '../host/notifications';
import { quality, userSetting } from '../host/settings';
import { displayPath, fileBehind, toUri } from '../host/uris';
import type { NoteStore } from '../notes/noteStore';
import { describeFolderProblem } from '../notes/problems';
import type { Author } from '../notes/author';
import type { Place } from './place';
import { recorderAccess } from './recorderAccess';

const { env, l10n } = vscode;

export const RECORDER_PAGE_NAME = 'voice-annotation-recorder.html';

type Folders = Pick<vscode.ExtensionContext, 'extensionUri' | 'globalStorageUri'>;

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
export async function recorderPage({ extensionUri }: Folders, options: RecorderOptions): Promise<Bytes> {
  return utf8(embedRecorderOptions(await readAsset(extensionUri, 'dist/recorder.html'), options));
}

/** Hands the recorder to the user's browser. False if the user declines; throws if this host cannot. */
export async function openRecorderTab(folders: Folders, options: RecorderOptions): Promise<boolean> {
  const { extensionUri, globalStorageUri } = folders;
  const served = hostedRecorder() ?? vscode.Uri.joinPath(extensionUri, 'dist/recorder.html');
  const access = recorderAccess(served, globalStorageUri, env.uiKind === vscode.UIKind.Desktop);
  if (access === 'serve') return env.openExternal(served.with({ fragment: encodeRecorderOptions(options) }));
  if (access === 'download') throw new Error(l10n.t('this host has no web address for it'));

  // A file: URL loses its fragment on the way to the browser. The path has no version in it, because
  // a browser may tie the page's kept takes to its path.
  const copy = vscode.Uri.joinPath(globalStorageUri, RECORDER_PAGE_NAME);
  await hostFiles.write(copy, await recorderPage(folders, options));
  const onDisk = copy.with({ scheme: 'file' });
  if (access === 'open-copy') return env.openExternal(onDisk);
  notify('info', l10n.t('To record, open {0} from the folder that has just appeared.', RECORDER_PAGE_NAME));
  await vscode.commands.executeCommand('revealFileInOS', onDisk);
  return true;
}

function hostedRecorder(): vscode.Uri | undefined {
  const address = userSetting('recorderUrl');
  if (!address) return undefined;
  if (/^(https:\/\/[^/]|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?(\/|$))/i.test(address))
    return vscode.Uri.parse(address.replace(/^https?/i, (scheme) => scheme.toLowerCase()));
  throw new Error(
    l10n.t('voiceAnnotation.recorderUrl must be an https address, since only such a page gets the microphone'),
  );
}
