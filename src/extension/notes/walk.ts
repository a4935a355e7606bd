import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { couldHoldMarker, isSourceCode } from '../../core/basics/fileKinds';
import { formatSize } from '../../core/basics/format';
import { CALLS_IN_FLIGHT, type Entry, isFolder, isNotFound, readBytes, statIfExists } from '../host/files';
import { baseName } from '../host/uris';

/** `State` is whatever a folder hands down to what it holds. */
export interface Visitor<State> {
  /** Given a folder's listing, gives the state for its entries. */
  enter(folder: vscode.Uri, entries: readonly Entry[], state: State): State | Promise<State>;
  /** The state to visit an entry with, or undefined to pass it over. */
  choose(uri: vscode.Uri, type: vscode.FileType, state: State): State | undefined;
  visit(file: vscode.Uri, bytes: Uint8Array): void;
  fail(uri: vscode.Uri, error: unknown): void;
  maxFileBytes: number;
}

/** Reads every file that could hold a marker. It lists folders itself, since search may be missing or incomplete. */
export async function walk<State>(
  starts: readonly { uri: vscode.Uri; type: vscode.FileType; state: State }[],
  visitor: Visitor<State>,
  isStopped: () => boolean,
): Promise<void> {
  const limit = pLimit(CALLS_IN_FLIGHT);

  const visitFile = async (uri: vscode.Uri): Promise<void> => {
    if (isStopped()) return;
    const sizeBytes = isSourceCode(baseName(uri)) ? 0 : ((await statIfExists(uri))?.size ?? 0);
    if (sizeBytes > visitor.maxFileBytes)
      throw new Error(vscode.l10n.t('it is over {0}', formatSize(visitor.maxFileBytes)));
    visitor.visit(uri, await readBytes(uri));
  };

  const visitFolder = async (folder: vscode.Uri, outer: State): Promise<void> => {
    const entries = await limit(async () => (isStopped() ? [] : vscode.workspace.fs.readDirectory(folder)));
    const inner = await visitor.enter(folder, entries, outer);
    const visits = entries.map(async ([name, type]) => {
      const uri = vscode.Uri.joinPath(folder, name);
      const state = name === '.git' ? undefined : visitor.choose(uri, type, inner);
      if (state !== undefined) await visit(uri, type, state);
    });
    await Promise.all(visits);
  };

  const visit = async (uri: vscode.Uri, type: vscode.FileType, state: State): Promise<void> => {
    try {
      if (isFolder(type)) await visitFolder(uri, state);
      // Reading anything but a file, such as a pipe, might never end.
      else if (type & vscode.FileType.File && couldHoldMarker(baseName(uri))) await limit(visitFile, uri);
    } catch (error) {
      // What has just gone holds no marker, but a workspace folder that is not there has not been read.
      if (!isNotFound(error) || vscode.workspace.getWorkspaceFolder(uri)?.uri.path === uri.path)
        visitor.fail(uri, error);
    }
  };

  await Promise.all(starts.map(({ uri, type, state }) => visit(uri, type, state)));
}
