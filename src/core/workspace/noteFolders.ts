import { MB } from '../basics/limits';
import {
  ancestorsOf,
  childOf,
  distinctLocations,
  innermostOf,
  isSameLocation,
  type Location,
  parentOf,
  resolveSetting,
} from '../basics/location';
import { parseNoteFileName } from '../note/noteId';
import { isBehindLink } from './fileSystem';
import {
  DEFAULT_FOLDER_NAME,
  type FolderFacts,
  type FolderPlan,
  type IgnoredSetting,
  planFolders,
} from './folderRules';
import type { NoteFile } from './readNote';
import { type ProjectSettings, readProjectSettings } from './settingsFile';
import type { Workspace } from './workspace';

export type FolderProblem = IgnoredSetting | (NonNullable<ProjectSettings['problem']> & { uri: Location });

/** A source file's folder, and the workspace folder whose rules apply to it. */
interface Home {
  root?: Location;
  folder?: Location;
}

const MAX_SETTINGS_BYTES = 5 * MB;

/** Where the notes of the markers in `source` may be, in order. */
export async function foldersToSearch(
  workspace: Workspace,
  source: Location | undefined,
): Promise<{ folders: Location[]; problems: FolderProblem[] }> {
  const plans = await Promise.all(homesOf(workspace, source).map((home) => planFor(workspace, home)));
  const folders = distinctLocations([...plans.flatMap((plan) => plan.searchFolders), ...workspace.chosenFolders]);
  return { folders, problems: plans[0]?.problems ?? [] };
}

/** `folder` is undefined when there is nowhere to save: no folder is open, and no setting names one. */
export async function folderToSave(
  workspace: Workspace,
  source: Location | undefined,
): Promise<{ folder?: Location; problems: FolderProblem[] }> {
  const { saveFolders, globalFolder, problems } = await planFor(workspace, homesOf(workspace, source)[0] ?? {});
  const [folder, nextFolder] = saveFolders;
  if (!folder || folder !== globalFolder?.location) return { folder, problems };
  // A folder that is only missing can be made. A host calls its file system writable even for paths out of reach.
  const isReachable = workspace.isWritable(folder) && (await workspace.files.stat(folder).catch(() => null)) !== null;
  if (!isReachable) problems.push({ name: 'globalDirPath', value: globalFolder.value, reason: 'unreachable' });
  return { folder: isReachable ? folder : nextFolder, problems };
}

/** Whether a folder that holds something of this name may keep notes of its own. */
export function marksProject(name: string): boolean {
  return name === '.vscode' || name === DEFAULT_FOLDER_NAME;
}

/** The numbered audio files in the notes folders of the workspace and of `projects`, but for folders that others may share. */
export async function ownNoteFiles(workspace: Workspace, projects: readonly Location[]): Promise<NoteFile[]> {
  const { files, roots } = workspace;
  const homes = [...roots, ...projects].map((folder) => ({ root: innermostOf(roots, folder), folder }));
  const plans = await Promise.all(homes.map((home) => planFor(workspace, home)));
  const shared = roots.flatMap((root) => {
    const { workspace: ours, user } = workspace.settingsOf(root).globalDirPath;
    return [ours, user].flatMap((value) => (value && resolveSetting(value, undefined, root)) || []);
  });
  const listOwn = async (folder: Location): Promise<NoteFile[]> => {
    const root = innermostOf(roots, folder);
    if (!root || shared.some((each) => isSameLocation(each, folder))) return [];
    const entries = await files.list(folder);
    // Notes behind a link may be outside the workspace.
    if (!entries?.length || (await isBehindLink(files, root, folder))) return [];
    return entries.flatMap(({ name, kind, isLink }) => {
      const id = kind === 'file' && !isLink ? parseNoteFileName(name)?.id : undefined;
      return id === undefined ? [] : { id, uri: childOf(folder, name) };
    });
  };
  const folders = distinctLocations(plans.flatMap((plan) => plan.searchFolders));
  return (await Promise.all(folders.map((folder) => listOwn(folder).catch(() => [])))).flat();
}

/** A document outside the workspace has no home of its own, so every workspace folder stands in. */
function homesOf(workspace: Workspace, source: Location | undefined): Home[] {
  const root = source && innermostOf(workspace.roots, source);
  if (source && root) return [{ root, folder: parentOf(source) }];
  const folders = [...workspace.roots, ...(source && workspace.isWritable(source) ? [parentOf(source)] : [])];
  return folders.length > 0 ? folders.map((folder) => ({ root: folder, folder })) : [{}];
}

async function planFor(
  workspace: Workspace,
  { root, folder }: Home,
): Promise<FolderPlan & { problems: FolderProblem[] }> {
  const { roots, isTrusted } = workspace;
  const above = folder ? ancestorsOf(folder) : [];
  const inside = above.filter((each) => innermostOf(roots, each));
  const projects = await Promise.all(
    (inside.length > 0 ? inside : above).map((each) => readProject(workspace, each, root)),
  );
  const plan = planFolders({ root, projects, workspaceRoots: roots, isTrusted, ...workspace.settingsOf(root) });
  return { ...plan, problems: [...projects.flatMap(({ problem }) => problem ?? []), ...plan.ignored] };
}

async function readProject(
  { files, parsed }: Workspace,
  folder: Location,
  root: Location | undefined,
): Promise<FolderFacts['projects'][number] & { problem?: FolderProblem }> {
  const vscodeFolder = childOf(folder, '.vscode');
  const uri = childOf(vscodeFolder, 'settings.json');
  // Only a subfolder's .vscode changes the rules by merely being there.
  const paths = root && isSameLocation(root, folder) ? [uri] : [uri, vscodeFolder];
  const [stat, folderStat = stat] = await Promise.all(paths.map((path) => files.stat(path).catch(() => undefined)));
  if (!stat) return { folder, hasVscodeFolder: folderStat !== undefined };

  const unreadable: ProjectSettings = { problem: { kind: 'unreadable' } };
  const read = async (): Promise<ProjectSettings> =>
    stat.sizeBytes > MAX_SETTINGS_BYTES ? unreadable : readProjectSettings((await files.read(uri)) ?? new Uint8Array());
  const { dirPath, problem } = await parsed.settings.get(uri, stat, read).catch(() => unreadable);
  return { folder, dirPath, hasVscodeFolder: true, problem: problem && { ...problem, uri } };
}
