import pLimit from 'p-limit';
import type * as vscode from 'vscode';
import { locationKey } from '../../core/basics/location';
import type { MarkerSite } from './markerTracker';
import { CALLS_IN_FLIGHT } from '../host/files';
import type { NoteFolders } from './noteFolders';
import type { NoteStore } from './noteStore';
import type { NoteFile, NoteProblem, NoteSummary } from './storedNote';
import type { SourceFile, WorkspaceScan } from './workspaceScan';

export interface MarkedNote {
  site: MarkerSite;
  summary: NoteSummary;
}

/** Every marker with its note, in the order of paths and lines. */
export interface Catalogue {
  notes: MarkedNote[];
  broken: { site: MarkerSite; problem: NoteProblem }[];
  unused: { file: NoteFile; summary?: NoteSummary }[];
}

export function compareFiles(a: vscode.Uri, b: vscode.Uri): number {
  const [first, second] = [locationKey(a), locationKey(b)];
  return first < second ? -1 : Number(first > second);
}

export async function makeCatalogue(
  marked: readonly SourceFile[],
  { lookup, noteFiles }: WorkspaceScan,
  { store, folders }: { store: NoteStore; folders: NoteFolders },
  token?: vscode.CancellationToken,
): Promise<Catalogue | undefined> {
  const limit = pLimit(CALLS_IN_FLIGHT);
  const read = <T>(task: () => Promise<T>): Promise<T | undefined> =>
    limit(async () => (token?.isCancellationRequested ? undefined : task()));

  const sites = marked
    .toSorted((a, b) => compareFiles(a.uri, b.uri))
    .flatMap(({ uri, markers }) => {
      const survey = store.survey(uri, lookup);
      return markers.map(async (marker) => ({
        site: { ...marker, uri },
        result: await read(() => survey.summarize(marker.id)),
      }));
    });
  const catalogue: Catalogue = { notes: [], broken: [], unused: [] };
  for (const { site, result } of await Promise.all(sites)) {
    if (result?.kind === 'summary') catalogue.notes.push({ site, summary: result });
    else if (result) catalogue.broken.push({ site, problem: result });
  }

  const usedIds = new Set(marked.flatMap(({ markers }) => markers.map(({ id }) => id)));
  const unused = (await noteFiles.files(folders, lookup)).filter(({ id }) => !usedIds.has(id));
  catalogue.unused = await Promise.all(
    unused.map(async (file) => {
      const result = await read(() => store.reader.summarize(file, lookup));
      return { file, summary: result?.kind === 'summary' ? result : undefined };
    }),
  );
  return token?.isCancellationRequested ? undefined : catalogue;
}
