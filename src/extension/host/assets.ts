import * as vscode from 'vscode';
import { readBytes } from './files';

type Asset = 'dist/view.js' | 'dist/lamejs.js' | 'dist/recorder.html' | 'media/walkthrough/example.mp3';

/** A file that ships with the extension. */
export function assetUri(extensionUri: vscode.Uri, asset: Asset): vscode.Uri {
  return vscode.Uri.joinPath(extensionUri, asset);
}

export async function readAsset(extensionUri: vscode.Uri, asset: Asset): Promise<string> {
  return new TextDecoder().decode(await readBytes(assetUri(extensionUri, asset)));
}
