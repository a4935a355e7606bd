import * as vscode from 'vscode';
import { type Bytes, ownBytes } from '../../core/basics/bytes';
import { parentOf, pathBelow } from './uris';

/** Enough to hide the round trips, and few enough to leave the workbench's own calls room. */
export const CALLS_IN_FLIGHT = 16;

export type Entry = [name: string, type: vscode.FileType];

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof vscode.FileSystemError && codes.includes(error.code);
}

export function isNotFound(error: unknown): boolean {
  return hasCode(error, 'FileNotFound', 'FileNotADirectory');
}

export function isFolder(type: vscode.FileType): boolean {
  return (type & vscode.FileType.Directory) !== 0;
}

export function isLink(type: vscode.FileType): boolean {
  return (type & vscode.FileType.SymbolicLink) !== 0;
}

/** A link on the way from `root` may lead anywhere, and `workspace.fs` cannot tell where. */
export async function isBehindLink(root: vscode.Uri, uri: vscode.Uri): Promise<boolean> {
  const names = pathBelow(root, uri).split('/');
  const stats = await Promise.all(
    names.map((_, index) => statIfExists(vscode.Uri.joinPath(root, ...names.slice(0, index + 1)))),
  );
  return stats.some((stat) => stat && isLink(stat.type));
}

/** False for untitled documents, notebook cells and the like. */
export function isFileUri(uri: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
}

export function isReadOnly(uri: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false;
}

/** VS Code's own error would name a draft file that the user has never heard of. */
function assertWritable(uri: vscode.Uri): void {
  if (isReadOnly(uri)) throw new Error(vscode.l10n.t('the workspace is read-only'));
}

async function unlessMissing<T>(request: Thenable<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isNotFound(error)) return undefined;
    throw error;
  }
}

export function statIfExists(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  return unlessMissing(vscode.workspace.fs.stat(uri));
}

export async function listFolder(uri: vscode.Uri): Promise<Entry[]> {
  return (await unlessMissing(vscode.workspace.fs.readDirectory(uri))) ?? [];
}

export async function readBytes(uri: vscode.Uri): Promise<Bytes> {
  return ownBytes(await vscode.workspace.fs.readFile(uri));
}

/** Changes whenever the file does, as far as its file system tells. */
export function versionOf(stat: vscode.FileStat): string {
  return `${stat.mtime}:${stat.size}`;
}

export async function writeBytes(uri: vscode.Uri, bytes: Uint8Array): Promise<void> {
  await vscode.workspace.fs.writeFile(uri, bytes);
}

/** Writes a whole file or nothing, and fails with `FileExists` rather than overwrite. */
export function writeNewFile(uri: vscode.Uri, bytes: Uint8Array): Promise<void> {
  return withDraft(uri, bytes, (draft) => vscode.workspace.fs.rename(draft, uri, { overwrite: false }));
}

async function withDraft(
  uri: vscode.Uri,
  bytes: Uint8Array,
  putInPlace: (draft: vscode.Uri) => Thenable<void>,
): Promise<void> {
  assertWritable(uri);
  const draft = vscode.Uri.joinPath(parentOf(uri), `.${crypto.getRandomValues(new Uint32Array(2)).join('')}.tmp`);
  try {
    await vscode.workspace.fs.writeFile(draft, bytes);
    await putInPlace(draft);
  } catch (error) {
    await vscode.workspace.fs.delete(draft).then(undefined, () => undefined);
    throw error;
  }
}

/** At every moment the old content is whole, at `uri` or at `spare`, until the new content is. */
export function replaceFile(uri: vscode.Uri, bytes: Uint8Array, spare: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  // A rename that overwrites deletes its target first.
  return withDraft(uri, bytes, async (draft) => {
    const aside = (await statIfExists(spare)) ? draft.with({ path: `${draft.path}.old` }) : spare;
    await fs.rename(uri, aside, { overwrite: false });
    try {
      await fs.rename(draft, uri, { overwrite: false });
    } catch (error) {
      await fs.rename(aside, uri, { overwrite: true });
      throw error;
    }
    await fs.delete(aside);
  });
}

/** Only the desktop has a trash, and only for its own disks. */
export function hasTrash(uri: vscode.Uri): boolean {
  return vscode.env.uiKind === vscode.UIKind.Desktop && uri.scheme === 'file' && uri.authority === '';
}

export async function deleteFile(uri: vscode.Uri): Promise<void> {
  assertWritable(uri);
  await vscode.workspace.fs.delete(uri, { useTrash: hasTrash(uri) });
}

/** Tells of changes on disk and, for hosts with no watcher, of those made in the workbench. */
export function watchFiles(onChange: (uri: vscode.Uri) => unknown): vscode.Disposable {
  const { workspace } = vscode;
  const watcher = workspace.createFileSystemWatcher('**/*');
  const each = (uris: readonly vscode.Uri[]): void => uris.forEach((uri) => onChange(uri));
  return vscode.Disposable.from(
    watcher,
    ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) => event(onChange)),
    ...[workspace.onDidCreateFiles, workspace.onDidDeleteFiles].map((event) => event(({ files }) => each(files))),
    workspace.onDidRenameFiles(({ files }) => each(files.flatMap(({ oldUri, newUri }) => [oldUri, newUri]))),
    ...[workspace.onDidSaveTextDocument, workspace.onDidSaveNotebookDocument].map((event) =>
      event(({ uri }) => onChange(uri)),
    ),
  );
}
