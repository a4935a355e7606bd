import * as vscode from 'vscode';
import { utf8 } from '../../core/basics/bytes';
import { DEFAULT_FOLDER_NAME } from '../../core/workspace/folderRules';
import { markerText } from '../../core/markers/marker';
import { noteFileName } from '../../core/note/noteId';
import { assetUri } from '../host/assets';
import { readBytes, writeBytes } from '../host/files';

const EXAMPLE_ID = '20261201090000000';

/** Opens a marked file with its note. Both live in the extension's own storage, so the workspace is not touched. */
export async function openExample({ extensionUri, globalStorageUri }: vscode.ExtensionContext): Promise<void> {
  const inExample = (...path: string[]): vscode.Uri => vscode.Uri.joinPath(globalStorageUri, 'example', ...path);
  // Python has no built-in language server, whose start would hold up the hover.
  const source = inExample('example.py');
  const code = `# ${vscode.l10n.t('Rest the mouse on the marker below.')}

def delay_before(attempt):
    # ${markerText(EXAMPLE_ID)}
    return random() * 2 ** attempt
`;
  const audio = await readBytes(assetUri(extensionUri, 'media/walkthrough/example.mp3'));
  await writeBytes(inExample(DEFAULT_FOLDER_NAME, noteFileName(EXAMPLE_ID)), audio);
  await writeBytes(source, utf8(code));
  await vscode.window.showTextDocument(source, { viewColumn: vscode.ViewColumn.Beside });
}
