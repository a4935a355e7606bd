import * as vscode from 'vscode';
import { type Bytes, utf8 } from '../../core/basics/bytes';
import { embedRecorderOptions, encodeRecorderOptions, type RecorderOptions } from '../../core/protocol/recorderOptions';
import { hostFiles, readAsset } from '../host/files';
import { notify } from '../host/notifications';
import { userSetting } from '../host/settings';
import { recorderAccess } from './recorderAccess';

const { env, l10n } = vscode;

export const RECORDER_PAGE_NAME = 'voice-annotation-recorder.html';

type Folders = Pick<vscode.ExtensionContext, 'extensionUri' | 'globalStorageUri'>;

/** The recorder as one file that needs nothing else. */
export async function recorderPage({ extensionUri }: Folders, options: RecorderOptions): Promise<Bytes> {
  return utf8(embedRecorderOptions(await readAsset(extensionUri, 'dist/recorder.html'), options));
}

/** Hands the recorder to the user's browser. Throws if this host cannot. */
export async function openRecorderTab(folders: Folders, options: RecorderOptions): Promise<unknown> {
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
  return vscode.commands.executeCommand('revealFileInOS', onDisk);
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
