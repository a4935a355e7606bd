import { messageOf } from '../basics/format';
import { childOf, innermostOf, isSameLocation, type Location } from '../basics/location';
import { noteFileName, noteFilesById, spareFileName } from '../note/noteId';
import type { Entry, FileSystem } from './fileSystem';
import { type FolderProblem, foldersToSearch } from './noteFolders';
import {
  type NoteFile,
  type NoteProblem,
  type NoteSummary,
  readNote,
  type StoredNote,
  summarizeNote,
} from './readNote';
import type { Workspace } from './workspace';

export type Located = NoteFile | NoteProblem;

/** Made once for each listing, however many markers ask. */
const namesById = new WeakMap<readonly Entry[], Map<string, string>>();

/** The note that a marker in `source` means. A right `likelyFolder` saves a round trip, and a wrong one does no harm. */
export async function findNote(
  workspace: Workspace,
  id: string,
  source: Location | undefined,
  likelyFolder?: Location,
): Promise<{ result: StoredNote | NoteProblem; problems: FolderProblem[] }> {
  const { files } = workspace;
  const guess = likelyFolder && usualFile(files, id, likelyFolder);
  const { folders, problems } = await foldersToSearch(workspace, source);
  const isGuessFirst = likelyFolder && folders[0] && isSameLocation(folders[0], likelyFolder);
  // The usual name is tried before a folder, which may be long, is listed.
  const ask = async (folder: Location): Promise<Located> =>
    (await usualFile(files, id, folder)) ?? listedFile(workspace, id, folder);
  const found = (isGuessFirst ? await guess : undefined) ?? (await firstFound(folders.map(ask)));
  return { result: 'id' in found ? await readNote(workspace, found) : found, problems };
}

/** The same file, for one of many markers: with a `Snapshot`, each folder is listed once for all of them. */
export function findNoteFile(workspace: Workspace, id: string, folders: readonly Location[]): Promise<Located> {
  return firstFound(folders.map((folder) => listedFile(workspace, id, folder)));
}

export async function findSummary(
  workspace: Workspace,
  id: string,
  folders: readonly Location[],
): Promise<NoteSummary | NoteProblem> {
  const found = await findNoteFile(workspace, id, folders);
  return 'id' in found ? summarizeNote(workspace, found) : found;
}

async function usualFile(
  files: FileSystem,
  id: string,
  folder: Location,
  name = noteFileName(id),
): Promise<NoteFile | undefined> {
  const uri = childOf(folder, name);
  const stat = await files.stat(uri).catch(() => undefined);
  return stat && stat.kind !== 'folder' ? { id, uri } : undefined;
}

async function listedFile({ files, roots }: Workspace, id: string, folder: Location): Promise<Located> {
  const missing: NoteProblem = { kind: 'missing', tried: [folder] };
  try {
    const entries = await files.list(folder);
    if (!entries) return missing;
    if (entries.length === 0)
      return (
        (await usualFile(files, id, folder)) ??
        (await usualFile(files, id, folder, spareFileName(noteFileName(id)))) ??
        missing
      );
    const names =
      namesById.get(entries) ?? noteFilesById(entries.flatMap(({ name, kind }) => (kind === 'folder' ? [] : name)));
    namesById.set(entries, names);
    const name = names.get(id);
    return name ? { id, uri: childOf(folder, name) } : missing;
  } catch (error) {
    // Outside the workspace, a browser host refuses every path.
    return innermostOf(roots, folder)
      ? { kind: 'unreadable', uri: folder, reason: messageOf(error) }
      : { kind: 'missing', tried: [] };
  }
}

/** All folders have been asked side by side; the first in order that has the note wins. */
async function firstFound(answers: readonly Promise<Located>[]): Promise<Located> {
  const problems: NoteProblem[] = [];
  for (const answer of answers) {
    const found = await answer;
    if ('id' in found) return found;
    problems.push(found);
  }
  const tried = problems.flatMap((problem) => (problem.kind === 'missing' ? problem.tried : []));
  return problems.find((problem) => problem.kind !== 'missing') ?? { kind: 'missing', tried };
}
