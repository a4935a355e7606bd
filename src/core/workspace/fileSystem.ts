import type { Bytes } from '../basics/bytes';
import { ancestorsOf, isInside, type Location } from '../basics/location';

/** Enough to hide the round trips, and few enough to leave the workbench's own calls room. */
export const CALLS_IN_FLIGHT = 16;

export interface FileType {
  kind: 'file' | 'folder' | 'other';
  isLink: boolean;
}

export interface Entry extends FileType {
  name: string;
}

export interface FileStat extends FileType {
  sizeBytes: number;
  modifiedAtMs: number;
}

/** Each call gives undefined for what is not there, and rejects for any other failure. */
export interface FileSystem {
  stat(uri: Location): Promise<FileStat | undefined>;
  /** An empty listing proves nothing: VS Code also gives one for a folder that it failed to list. */
  list(uri: Location): Promise<readonly Entry[] | undefined>;
  read(uri: Location): Promise<Bytes | undefined>;
  /** Where a file can be read so, it may have any size. Each part is good only until the next. */
  readInParts?(uri: Location): Iterable<Uint8Array>;
  /** A shortcut for a plain file that a listing has shown, good until the next call. Undefined means: ask the usual way. */
  readAtOnce?(uri: Location): Uint8Array | undefined;
}

/** Changes whenever the file does, as far as its file system tells. */
export function versionOf({ modifiedAtMs, sizeBytes }: FileStat): string {
  return `${modifiedAtMs}:${sizeBytes}`;
}

/** A link on the way from `root` may lead anywhere, and a `FileSystem` cannot tell where. */
export async function isBehindLink(files: FileSystem, root: Location, uri: Location): Promise<boolean> {
  const way = ancestorsOf(uri).filter((each) => !isInside(root, each));
  return (await Promise.all(way.map((each) => files.stat(each)))).some((stat) => stat?.isLink);
}
