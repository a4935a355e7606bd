import { LRUCache } from 'lru-cache';
import * as vscode from 'vscode';
import { type FolderFacts, type FolderPlan, type IgnoredSetting, planFolders } from '../../core/workspace/folderRules';
import { ancestorsOf, type Location, locationKey, resolveSetting } from '../../core/basics/location';
import { type ProjectSettings, readProjectSettings } from '../../core/workspace/settingsFile';
import { MB } from '../../core/basics/limits';
import { folderSettings } from '../host/settings';
import { isFileUri, readBytes, versionOf } from '../host/files';
import { Lookup } from './lookup';
import { fileBehind, isInWorkspace, parentOf, rootOf, toUri, workspaceRoots } from '../host/uris';

export type FolderProblem = IgnoredSetting | (NonNullable<ProjectSettings['problem']> & { uri: vscode.Uri });

const CHOSEN_FOLDERS_KEY = 'chosenFolders';
const MAX_SETTINGS_BYTES = 5 * MB;

/** Gathers what the folder rules need to know about a source file, and applies them. */
export class NoteFolders {
  private readonly settingsFiles = new LRUCache<string, Promise<ProjectSettings>>({ max: 200 });

  constructor(private readonly workspaceState: vscode.Memento) {}

  async toSearch(
    source: vscode.Uri | undefined,
    lookup: Lookup,
  ): Promise<{ folders: vscode.Uri[]; problems: FolderProblem[] }> {
    const plans = await Promise.all(homesOf(source).map((home) => this.plan(home, lookup)));
    const chosen = this.chosenFolders().map((folder) => vscode.Uri.parse(folder));
    const folders = [...plans.flatMap((plan) => plan.searchFolders.map(toUri)), ...chosen];
    return {
      folders: [...new Map(folders.map((folder) => [locationKey(folder), folder])).values()],
      problems: plans[0]?.problems ?? [],
    };
  }

  /** `folder` is undefined when there is nowhere to save: no folder is open, and no setting names one. */
  async toSave(source: vscode.Uri | undefined): Promise<{ folder?: vscode.Uri; problems: FolderProblem[] }> {
    const lookup = new Lookup();
    const { saveFolders, globalFolder, problems } = await this.plan(homesOf(source)[0] ?? {}, lookup);
    let [folder] = saveFolders;
    if (folder && folder === globalFolder?.location && !(await isReachable(toUri(folder), lookup))) {
      problems.push({ name: 'globalDirPath', value: globalFolder.value, reason: 'unreachable' });
      folder = saveFolders[1];
    }
    return { folder: folder && toUri(folder), problems };
  }

  /** The keys of the notes folders that `projects` use, less those that other projects may share. */
  async ownFolders(projects: vscode.Uri[], lookup: Lookup): Promise<Set<string>> {
    const plans = await Promise.all(projects.map((folder) => this.plan({ root: rootOf(folder), folder }, lookup)));
    const shared = workspaceRoots().flatMap((root) => {
      const { workspace, user } = folderSettings(root).globalDirPath;
      return [workspace, user].flatMap((value) => (value && resolveSetting(value, undefined, root)) || []);
    });
    const isOwn = (folder: Location): boolean =>
      isInWorkspace(folder) && !shared.some((each) => locationKey(each) === locationKey(folder));
    return new Set(plans.flatMap(({ searchFolders }) => searchFolders.filter(isOwn).map(locationKey)));
  }

  /** Keeps a note playable that the user saved outside the usual folders. */
  async rememberChoice(folder: vscode.Uri): Promise<void> {
    await this.workspaceState.update(CHOSEN_FOLDERS_KEY, [...new Set([...this.chosenFolders(), folder.toString()])]);
  }

  private chosenFolders(): string[] {
    return this.workspaceState.get<string[]>(CHOSEN_FOLDERS_KEY, []);
  }

  private async plan({ root, folder }: Home, lookup: Lookup): Promise<FolderPlan & { problems: FolderProblem[] }> {
    const settings = folderSettings(root);
    const above = folder ? ancestorsOf(folder) : [];
    const folders = folder && isInWorkspace(folder) ? above.filter(isInWorkspace) : above;
    const read = await Promise.all(folders.map((folder) => this.readProject(folder, root, lookup)));
    const projects: FolderFacts['projects'] = read.map(({ project }) => project);
    const plan = planFolders({
      root,
      projects,
      workspaceRoots: workspaceRoots(),
      isTrusted: vscode.workspace.isTrusted,
      ...settings,
    });
    return { ...plan, problems: [...read.flatMap(({ problem }) => problem ?? []), ...plan.ignored] };
  }

  private async readProject(
    folder: Location,
    root: Location | undefined,
    lookup: Lookup,
  ): Promise<{ project: FolderFacts['projects'][number]; problem?: FolderProblem }> {
    const vscodeFolder = vscode.Uri.joinPath(toUri(folder), '.vscode');
    const uri = vscode.Uri.joinPath(vscodeFolder, 'settings.json');
    // Only a subfolder's .vscode changes the rules by merely being there.
    const paths = root && locationKey(root) === locationKey(folder) ? [uri] : [uri, vscodeFolder];
    const [stat, folderStat = stat] = await Promise.all(paths.map((path) => lookup.stat(path).catch(() => undefined)));
    const { dirPath, problem } = stat ? await this.readSettings(uri, stat) : {};
    return {
      project: { folder, dirPath, hasVscodeFolder: folderStat !== undefined },
      problem: problem && { ...problem, uri },
    };
  }

  private async readSettings(uri: vscode.Uri, stat: vscode.FileStat): Promise<ProjectSettings> {
    const unreadable: ProjectSettings = { problem: { kind: 'unreadable' } };
    if (stat.size > MAX_SETTINGS_BYTES) return unreadable;
    const key = `${uri.toString()} ${versionOf(stat)}`;
    const settings = this.settingsFiles.get(key) ?? readBytes(uri).then(readProjectSettings);
    this.settingsFiles.set(key, settings);
    return settings.catch(() => {
      this.settingsFiles.delete(key);
      return unreadable;
    });
  }
}

/** A source file's folder, and the workspace folder whose rules apply to it. */
interface Home {
  root?: vscode.Uri;
  folder?: vscode.Uri;
}

/** A document outside the workspace has no home of its own, so every workspace folder stands in. */
function homesOf(source: vscode.Uri | undefined): Home[] {
  const file = source && fileBehind(source);
  const root = file && rootOf(file);
  if (file && root) return [{ root, folder: parentOf(file) }];

  const homes: Home[] = workspaceRoots().map((folder) => ({ root: folder, folder }));
  if (file && vscode.workspace.fs.isWritableFileSystem(file.scheme))
    homes.push({ root: parentOf(file), folder: parentOf(file) });
  return homes.length > 0 ? homes : [{}];
}

/** A folder that is only missing can be made. `isWritableFileSystem` says yes even to paths out of reach. */
async function isReachable(folder: vscode.Uri, lookup: Lookup): Promise<boolean> {
  if (!isFileUri(folder)) return false;
  return lookup.stat(folder).then(
    () => true,
    () => false,
  );
}
