import * as vscode from 'vscode';
import { utf8 } from '../../core/basics/bytes';
import { markerText } from '../../core/markers/marker';
import { noteFileName } from '../../core/note/noteId';
import { DEFAULT_FOLDER_NAME } from '../../core/workspace/folderRules';
import { hostFiles, readBytes } from '../host/files';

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
  const audio = await readBytes(vscode.Uri.joinPath(extensionUri, 'media/walkthrough/example.mp3'));
  await hostFiles.write(inExample(DEFAULT_FOLDER_NAME, noteFileName(EXAMPLE_ID)), audio);
  await hostFiles.write(source, utf8(code));
  await vscode.window.showTextDocument(source, { viewColumn: vscode.ViewColumn.Beside });
}
