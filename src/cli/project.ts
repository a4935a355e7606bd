import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import picomatch from 'picomatch';
import { isInside, isSameLocation, type Location, pathBelow } from '../core/basics/location';
import { Snapshot } from '../core/workspace/caches';
import { type Contents, contentsOf } from '../core/workspace/contents';
import { isGitIgnored, repositoryOf } from '../core/workspace/gitignore';
import { scan } from '../core/workspace/scan';
import { newParsedFiles, type Workspace } from '../core/workspace/workspace';
import { Disk, displayPath, resolveArgument, toLocation, toPath } from './disk';

export interface ProjectOptions {
  format: 'text' | 'json' | 'github';
  exclude?: string[];
  dir?: string;
}

export interface Project {
  workspace: Workspace;
  /** The folder that was asked about. */
  folder: Location;
  isExcluded(uri: Location): boolean;
}

/** As an untrusted window with no user settings sees it. In a repository that window is on its top folder. */
export async function openProject(given: string, { exclude = [], dir }: ProjectOptions): Promise<Project> {
  const folder = toLocation(realFolder(given));
  const notesFolder = dir === undefined ? undefined : realFolder(dir);
  const top = (await repositoryOf(new Disk([]), folder)) ?? folder;
  const isApart =
    /(^|\/)node_modules(\/|$)/.test(pathBelow(top, folder)) ||
    (await isGitIgnored(new Disk([toPath(top)]), top, folder, true));
  const root = isApart ? folder : top;

  const globs = exclude.map((glob) => glob.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '')).filter(Boolean);
  const matches = picomatch(
    globs.flatMap((glob) => (glob.includes('/') ? glob : `**/${glob}`)).flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
  return {
    folder,
    isExcluded: (uri) => globs.length > 0 && (matches(pathBelow(folder, uri) || '.') || matches(displayPath(uri))),
    workspace: {
      files: new Snapshot(new Disk([toPath(root), ...(notesFolder ? [notesFolder] : [])])),
      parsed: newParsedFiles(),
      roots: [root],
      isTrusted: false,
      chosenFolders: [],
      settingsOf: () => ({ dirPath: { user: notesFolder && pathToFileURL(notesFolder).href }, globalDirPath: {} }),
      isWritable: () => false,
    },
  };
}

export async function contentsOfProject(project: Project): Promise<Contents> {
  const { workspace, folder } = project;
  const isWhole = workspace.roots.some((root) => isSameLocation(root, folder));
  const isPassedOver = (uri: Location): boolean =>
    isWhole || isInside(uri, folder) ? project.isExcluded(uri) : !isInside(folder, uri);
  const contents = await contentsOf(workspace, await scan(workspace, { isPassedOver }));
  // Unlike the editor's, this file system tells an empty folder from one that it cannot list.
  return { ...contents, unread: contents.unread.filter(({ kind }) => kind !== 'empty-listing') };
}

function realFolder(given: string): string {
  const full = resolveArgument(given);
  const stat = fs.statSync(full, { throwIfNoEntry: false });
  if (!stat?.isDirectory()) throw new Error(stat ? `${given} is not a folder.` : `There is no folder ${given}.`);
  return fs.realpathSync.native(full);
}
