import pLimit from 'p-limit';
import { baseName, type Location, locationKey, parentOf, sortedByLocation } from '../basics/location';
import type { Marker } from '../markers/marker';
import { CALLS_IN_FLIGHT } from './fileSystem';
import { findSummary } from './findNote';
import { foldersToSearch, ownNoteFiles } from './noteFolders';
import { type NoteFile, type NoteProblem, type NoteSummary, summarizeNote } from './readNote';
import type { Scan, SourceFile } from './scan';
import type { Unread } from './walk';
import type { Workspace } from './workspace';

export const TOUR_SUFFIX = '.tour.md';

/** A marker and the file or document that it stands in. */
export interface MarkerSite extends Marker {
  uri: Location;
}

export interface MarkedNote {
  site: MarkerSite;
  summary: NoteSummary;
}

export interface BrokenMarker {
  site: MarkerSite;
  problem: NoteProblem;
}

/** `site` is the marker in the tour, and `home` the note's own marker in the code. */
export type Step = (MarkedNote & { home?: MarkerSite }) | BrokenMarker;

export interface Tour {
  uri: Location;
  steps: Step[];
}

/** Every marker of a scan with its note, in the order of paths and lines. */
export interface Contents {
  /** A marker in a tour is only a reference, and is not among these. */
  notes: MarkedNote[];
  tours: Tour[];
  broken: BrokenMarker[];
  unused: { file: NoteFile; summary?: NoteSummary }[];
  unread: Unread[];
}

export function isTourFile(uri: Location): boolean {
  return baseName(uri).toLowerCase().endsWith(TOUR_SUFFIX);
}

/** `unsaved` stands in for the files on disk. What is not yet read when `isStopped` is left out. */
export async function contentsOf(
  workspace: Workspace,
  { sources, folders, unread }: Scan,
  unsaved: readonly SourceFile[] = [],
  isStopped = (): boolean => false,
): Promise<Contents> {
  const current =
    unsaved.length > 0
      ? new Map([...sources, ...unsaved.map((source) => [locationKey(source.uri), source] as const)])
      : sources;
  const marked = sortedByLocation(
    [...current.values()].filter(({ markers }) => markers.length > 0),
    ({ uri }) => uri,
  );
  const inCode = await resolveMarkers(
    workspace,
    marked.filter(({ uri }) => !isTourFile(uri)),
    isStopped,
  );
  const notes = inCode.filter((each) => 'summary' in each);
  const tours = await Promise.all(
    marked.filter(({ uri }) => isTourFile(uri)).map((source) => tourOf(workspace, source, notes)),
  );
  const broken = [...inCode, ...tours.flatMap(({ steps }) => steps)].filter((each) => 'problem' in each);

  const usedIds = new Set(marked.flatMap(({ markers }) => markers.map(({ id }) => id)));
  const projects = [...folders.values()].flatMap(({ uri, isProject }) => (isProject ? uri : []));
  const unusedFiles = (await ownNoteFiles(workspace, projects)).filter(({ id }) => !usedIds.has(id));
  const unused = await pLimit(CALLS_IN_FLIGHT).map(unusedFiles, async (file) => {
    const result = isStopped() ? undefined : await summarizeNote(workspace, file);
    return { file, summary: result?.kind === 'summary' ? result : undefined };
  });
  return { notes, tours, broken, unused, unread: [...unread.values()] };
}

export async function resolveMarkers(
  workspace: Workspace,
  sources: readonly SourceFile[],
  isStopped = (): boolean => false,
): Promise<(MarkedNote | BrokenMarker)[]> {
  // The files of one folder have the same notes folders.
  const searches = new Map<string, ReturnType<typeof foldersToSearch>>();
  const sites = sources.flatMap(({ uri, markers }) => markers.map((marker) => ({ ...marker, uri })));
  const resolved = await pLimit(CALLS_IN_FLIGHT).map(sites, async (site) => {
    if (isStopped()) return [];
    const key = locationKey(parentOf(site.uri));
    const searching = searches.get(key) ?? foldersToSearch(workspace, site.uri);
    searches.set(key, searching);
    const result = await findSummary(workspace, site.id, (await searching).folders);
    return result.kind === 'summary' ? { site, summary: result } : { site, problem: result };
  });
  return resolved.flat();
}

/** A tour may name the notes of any project in the workspace, whose folders only their own markers lead to. */
export async function tourOf(workspace: Workspace, source: SourceFile, notes: readonly MarkedNote[]): Promise<Tour> {
  const steps = (await resolveMarkers(workspace, [source])).map((step): Step => {
    const file = 'summary' in step ? locationKey(step.summary.uri) : undefined;
    const home = notes.find(
      ({ summary }) => summary.id === step.site.id && (!file || locationKey(summary.uri) === file),
    );
    return home ? { site: step.site, summary: home.summary, home: home.site } : step;
  });
  return { uri: source.uri, steps };
}

/** Each note once, with its markers in the code. One that only a tour names has none. */
export function distinctNotes({
  notes,
  tours,
}: Pick<Contents, 'notes' | 'tours'>): { summary: NoteSummary; sites: MarkerSite[] }[] {
  const byFile = new Map<string, { summary: NoteSummary; sites: MarkerSite[] }>();
  const steps = tours.flatMap((tour) => tour.steps).filter((step) => 'summary' in step);
  for (const { summary, site } of [...notes, ...steps]) {
    const entry = byFile.get(locationKey(summary.uri)) ?? { summary, sites: [] };
    byFile.set(locationKey(summary.uri), entry);
    if (!isTourFile(site.uri)) entry.sites.push(site);
  }
  return [...byFile.values()];
}
