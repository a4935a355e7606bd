import * as vscode from 'vscode';
import { type Bytes, ownBytes } from '../../core/basics/bytes';
import type { Location } from '../../core/basics/location';
import type { FileSystem, FileType } from '../../core/workspace/fileSystem';
import { toUri } from './uris';

const { fs } = vscode.workspace;

export interface WritableFileSystem extends FileSystem {
  write(uri: Location, bytes: Uint8Array): Promise<void>;
  /** Never overwrites. On some hosts it is a copy and a deletion, and can stop anywhere in between. */
  move(from: Location, to: Location): Promise<void>;
  delete(uri: Location, options?: { toTrash?: boolean; isFolder?: boolean }): Promise<void>;
}

/** The only way to `workspace.fs`. */
export const hostFiles: WritableFileSystem = {
  stat: (uri) =>
    unlessMissing(fs.stat(toUri(uri)), ({ type, size, mtime }) => ({
      ...typeOf(type),
      sizeBytes: size,
      modifiedAtMs: mtime,
    })),
  list: (uri) =>
    unlessMissing(fs.readDirectory(toUri(uri)), (entries) =>
      entries.map(([name, type]) => ({ name, ...typeOf(type) })),
    ),
  read: (uri) => unlessMissing(fs.readFile(toUri(uri)), ownBytes),
  write: async (uri, bytes) => fs.writeFile(writable(uri), bytes),
  move: async (from, to) => fs.rename(writable(from), toUri(to), { overwrite: false }),
  delete: async (uri, options) =>
    fs.delete(writable(uri), { recursive: options?.isFolder, useTrash: options?.toTrash && hasTrash(uri) }),
};

async function unlessMissing<T, Result>(
  request: Thenable<T>,
  convert: (value: T) => Result,
): Promise<Result | undefined> {
  try {
    return convert(await request);
  } catch (error) {
    if (error instanceof vscode.FileSystemError && ['FileNotFound', 'FileNotADirectory'].includes(error.code))
      return undefined;
    throw error;
  }
}

function typeOf(type: vscode.FileType): FileType {
  const { Directory, File, SymbolicLink } = vscode.FileType;
  return { kind: type & Directory ? 'folder' : type & File ? 'file' : 'other', isLink: (type & SymbolicLink) !== 0 };
}

/** VS Code's own error would name a draft file that the user has never heard of. */
function writable(uri: Location): vscode.Uri {
  if (isWritable(uri) === false) throw new Error(vscode.l10n.t('the workspace is read-only'));
  return toUri(uri);
}

/** Undefined for what is no file: an untitled document, a notebook's cell and the like. */
export function isWritable({ scheme }: Location): boolean | undefined {
  return fs.isWritableFileSystem(scheme);
}

/** Only the desktop has a trash, and only for its own disks. */
export function hasTrash({ scheme, authority }: Location): boolean {
  return vscode.env.uiKind === vscode.UIKind.Desktop && scheme === 'file' && authority === '';
}

/** Rejects if the file is not there. */
export async function readBytes(uri: Location): Promise<Bytes> {
  return ownBytes(await fs.readFile(toUri(uri)));
}

/** A text file that ships with the extension. */
export async function readAsset(extensionUri: vscode.Uri, path: `dist/${string}`): Promise<string> {
  return new TextDecoder().decode(await readBytes(vscode.Uri.joinPath(extensionUri, path)));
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
