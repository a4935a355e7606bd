import {
  ancestorsOf,
  childOf,
  distinctLocations,
  isInside,
  isSameLocation,
  type Location,
  resolveSetting,
} from '../basics/location';

export const DEFAULT_FOLDER_NAME = '.voice-annotations';

/** A setting's value by who chose it, since an untrusted workspace may not choose everything. */
export interface SettingValues {
  workspace?: string;
  user?: string;
}

export interface FolderFacts {
  /** The workspace folder; for a file outside the workspace, its own folder. Absent for an untitled file with no folder open. */
  root?: Location;
  workspaceRoots: readonly Location[];
  /** The source file's folder and those above it inside the workspace, nearest first. */
  projects: readonly { folder: Location; dirPath?: string; hasVscodeFolder: boolean }[];
  dirPath: SettingValues;
  globalDirPath: SettingValues;
  isTrusted: boolean;
}

export interface IgnoredSetting {
  name: 'dirPath' | 'globalDirPath';
  value: string;
  reason: 'untrusted' | 'unreachable';
}

export interface FolderPlan {
  /** Where a new note goes: the first one that is not a `globalFolder` out of the host's reach. */
  saveFolders: Location[];
  globalFolder?: { location: Location; value: string };
  /** Where playing looks, in order. */
  searchFolders: Location[];
  ignored: IgnoredSetting[];
}

/** Only these file systems go on above a workspace folder. */
const DISK_SCHEMES = ['file', 'vscode-remote'];

export function planFolders(facts: FolderFacts): FolderPlan {
  const { root, projects } = facts;
  const ignored = new Map<string, IgnoredSetting>();

  const resolve = (
    name: IgnoredSetting['name'],
    values: SettingValues,
    project?: Location,
  ): FolderPlan['globalFolder'] => {
    for (const chooser of ['workspace', 'user'] as const) {
      const value = values[chooser];
      if (!value?.trim()) continue;
      const location = resolveSetting(value, project && childOf(project, '.vscode'), root);
      const isAllowed =
        chooser === 'user' ||
        facts.isTrusted ||
        facts.workspaceRoots.some((folder) => location && isInside(location, folder));
      if (location && isAllowed) return { location, value };
      ignored.set(name + value, { name, value, reason: location ? 'untrusted' : 'unreachable' });
    }
    return undefined;
  };

  const projectFolders = (isWanted: (folder: Location) => boolean): (Location | undefined)[] =>
    projects
      .filter(({ folder }) => isWanted(folder))
      .map(({ folder, dirPath }) => resolve('dirPath', { workspace: dirPath }, folder)?.location);
  const isInRoot = (folder: Location): boolean => root !== undefined && isInside(folder, root);

  const [nearest, ...enclosing] = distinctLocations(projectFolders(isInRoot));
  const configured = root && resolve('dirPath', facts.dirPath, root)?.location;
  const globalFolder = resolve('globalDirPath', facts.globalDirPath);
  const saveFolders = distinctLocations([
    nearest,
    configured,
    globalFolder?.location,
    root && childOf(root, DEFAULT_FOLDER_NAME),
  ]);
  const ignoredForSaving = [...ignored.values()];

  const foldersAbove = root && DISK_SCHEMES.includes(root.scheme) ? ancestorsOf(root) : [];
  const defaults = [...projects.map(({ folder }) => folder), ...foldersAbove].map((folder) =>
    childOf(folder, DEFAULT_FOLDER_NAME),
  );

  // The original took the workspace's dirPath, but from the nearest .vscode folder.
  const rootDirPath = projects.find(({ folder }) => root && isSameLocation(folder, root))?.dirPath;
  const nearestVscode = projects.find((project) => project.hasVscodeFolder)?.folder;
  const effective = { workspace: rootDirPath ?? facts.dirPath.workspace, user: facts.dirPath.user };
  const originals = nearestVscode && resolve('dirPath', effective, nearestVscode)?.location;

  const outerProjects = projectFolders((folder) => !isInRoot(folder));
  const searchFolders = distinctLocations([...saveFolders, ...enclosing, ...outerProjects, ...defaults, originals]);
  return { saveFolders, globalFolder, searchFolders, ignored: ignoredForSaving };
}
