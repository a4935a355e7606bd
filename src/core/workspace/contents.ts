import pLimit from 'p-limit';
import { compareLocations, type Location, locationKey } from '../basics/location';
import type { Marker } from '../markers/marker';
import { CALLS_IN_FLIGHT } from './fileSystem';
import { findSummary } from './findNote';
import { foldersToSearch, ownNoteFiles } from './noteFolders';
import { type NoteFile, type NoteProblem, type NoteSummary, summarizeNote } from './readNote';
import type { Scan, SourceFile } from './scan';
import type { Unread } from './walk';
import type { Workspace } from './workspace';

/** A marker and the file or document that it stands in. */
export interface MarkerSite extends Marker {
  uri: Location;
}

export interface MarkedNote {
  site: MarkerSite;
  summary: NoteSummary;
}

/** Every marker of a scan with its note, in the order of paths and lines. */
export interface Contents {
  notes: MarkedNote[];
  broken: { site: MarkerSite; problem: NoteProblem }[];
  unused: { file: NoteFile; summary?: NoteSummary }[];
  unread: Unread[];
}

/** `unsaved` stands in for the files on disk. What is not yet read when `isStopped` is left out. */
export async function contentsOf(
  workspace: Workspace,
  { sources, folders, unread }: Scan,
  unsaved: readonly SourceFile[] = [],
  isStopped = (): boolean => false,
): Promise<Contents> {
  const limit = pLimit(CALLS_IN_FLIGHT);
  const read = <T>(task: () => Promise<T>): Promise<T | undefined> =>
    limit(async () => (isStopped() ? undefined : task()));
  const current = new Map([...sources, ...unsaved.map((source) => [locationKey(source.uri), source] as const)]);
  const marked = [...current.values()]
    .filter(({ markers }) => markers.length > 0)
    .sort((a, b) => compareLocations(a.uri, b.uri));

  const sites = marked.flatMap(({ uri, markers }) => {
    const searching = foldersToSearch(workspace, uri);
    return markers.map(async (marker) => ({
      site: { ...marker, uri },
      result: await read(async () => findSummary(workspace, marker.id, (await searching).folders)),
    }));
  });
  const contents: Contents = { notes: [], broken: [], unused: [], unread: [...unread.values()] };
  for (const { site, result } of await Promise.all(sites)) {
    if (result?.kind === 'summary') contents.notes.push({ site, summary: result });
    else if (result) contents.broken.push({ site, problem: result });
  }

  const usedIds = new Set(marked.flatMap(({ markers }) => markers.map(({ id }) => id)));
  const projects = [...folders.values()].flatMap(({ uri, isProject }) => (isProject ? uri : []));
  const unusedFiles = (await ownNoteFiles(workspace, projects)).filter(({ id }) => !usedIds.has(id));
  contents.unused = await Promise.all(
    unusedFiles.map(async (file) => {
      const result = await read(() => summarizeNote(workspace, file));
      return { file, summary: result?.kind === 'summary' ? result : undefined };
    }),
  );
  return contents;
}
