import pLimit from 'p-limit';
import { couldHoldMarker } from '../basics/fileKinds';
import { messageOf } from '../basics/format';
import { MB } from '../basics/limits';
import { baseName, childOf, isSameLocation, type Location } from '../basics/location';
import { type FileContent, isNotebook } from '../markers/markersInFile';
import { CALLS_IN_FLIGHT, type Entry, type FileType } from './fileSystem';
import type { Workspace } from './workspace';

/** A place that may hold markers which a walk has not seen. */
export type Unread = { uri: Location } & (
  | { kind: 'failed'; reason: string }
  | { kind: 'too-large'; limitBytes: number }
  | { kind: 'gone' | 'empty-listing' | 'too-many-links' }
);

/** `State` is whatever a folder hands down to what it holds. */
export interface Visitor<State> {
  /** Given a folder's listing, gives the state for its entries. */
  enter(folder: Location, entries: readonly Entry[], state: State): State | Promise<State>;
  /** The state to visit an entry with, or undefined to pass it over. */
  choose(uri: Location, type: FileType, state: State): State | undefined;
  visit(file: Location, content: FileContent): void;
  miss(unread: Unread): void;
  isStopped(): boolean;
  maxFileBytes: number;
}

export interface WalkStart<State> {
  uri: Location;
  kind: FileType['kind'];
  state: State;
}

/** Larger files are read one at a time, which bounds the memory. */
const SMALL_FILE_BYTES = MB;

/** Reads every file that could hold a marker. It lists folders itself, since a host's search may be missing or incomplete. */
export async function walk<State>(
  { files, roots }: Workspace,
  starts: readonly WalkStart<State>[],
  visitor: Visitor<State>,
): Promise<void> {
  const [inFlight, oneAtATime] = [pLimit(CALLS_IN_FLIGHT), pLimit(1)];

  const read = async (uri: Location): Promise<void> => {
    const bytes = visitor.isStopped() ? undefined : await files.read(uri);
    if (bytes) visitor.visit(uri, bytes);
  };

  const visitFile = async (uri: Location): Promise<void> => {
    const stat = visitor.isStopped() ? undefined : await files.stat(uri);
    if (!stat) return;
    if (files.readInParts && stat.sizeBytes > SMALL_FILE_BYTES && !isNotebook(uri.path))
      visitor.visit(uri, files.readInParts(uri));
    else if (stat.sizeBytes > visitor.maxFileBytes)
      visitor.miss({ uri, kind: 'too-large', limitBytes: visitor.maxFileBytes });
    else await (stat.sizeBytes > SMALL_FILE_BYTES ? oneAtATime(read, uri) : read(uri));
  };

  // On a disk, the promises and the `stat` for a file cost more than reading it.
  const visitAtOnce = (uri: Location, { name, kind, isLink }: Entry): boolean => {
    if (!files.readAtOnce || kind !== 'file' || isLink) return false;
    if (!couldHoldMarker(name) || visitor.isStopped()) return true;
    const bytes = files.readAtOnce(uri);
    if (bytes) visitor.visit(uri, bytes);
    return bytes !== undefined;
  };

  const visitFolder = async (folder: Location, outer: State): Promise<void> => {
    const entries = await inFlight(async () => (visitor.isStopped() ? undefined : files.list(folder)));
    // What has just gone holds no marker, but a workspace folder that is not there has not been read.
    if (!entries && roots.some((root) => isSameLocation(root, folder))) visitor.miss({ uri: folder, kind: 'gone' });
    if (!entries) return;
    if (entries.length === 0) visitor.miss({ uri: folder, kind: 'empty-listing' });
    const inner = await visitor.enter(folder, entries, outer);
    const visits: Promise<void>[] = [];
    for (const entry of entries) {
      const uri = childOf(folder, entry.name);
      const state = entry.name === '.git' ? undefined : visitor.choose(uri, entry, inner);
      if (state !== undefined && !visitAtOnce(uri, entry)) visits.push(visit({ uri, kind: entry.kind, state }));
    }
    await Promise.all(visits);
  };

  const visit = async ({ uri, kind, state }: WalkStart<State>): Promise<void> => {
    try {
      if (kind === 'folder') await visitFolder(uri, state);
      // Reading anything but a file, such as a pipe, might never end.
      else if (kind === 'file' && couldHoldMarker(baseName(uri))) await inFlight(visitFile, uri);
    } catch (error) {
      visitor.miss({ uri, kind: 'failed', reason: messageOf(error) });
    }
  };

  await Promise.all(starts.map(visit));
}
