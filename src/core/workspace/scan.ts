import { MB } from '../basics/limits';
import {
  ancestorsOf,
  baseName,
  innermostOf,
  type Location,
  locationKey,
  parentOf,
  pathBelow,
} from '../basics/location';
import type { Marker } from '../markers/marker';
import { markersInFile } from '../markers/markersInFile';
import { addGitignoreOf, type IgnoreRules, isIgnored, rulesUnlessIgnored } from './gitignore';
import { marksProject } from './noteFolders';
import { type Unread, type Visitor, walk } from './walk';
import type { Workspace } from './workspace';

export interface SourceFile {
  uri: Location;
  markers: readonly Marker[];
}

/** What is on disk, leaving out `node_modules`, linked folders and what git ignores. Each map is by `locationKey`. */
export interface Scan {
  sources: Map<string, SourceFile>;
  folders: Map<string, { uri: Location; isProject: boolean }>;
  unread: Map<string, Unread>;
}

export interface ScanProgress {
  onFile?(): void;
  isStopped?(): boolean;
}

export interface ScanOptions extends ScanProgress {
  onSource?(source: SourceFile): void;
  isPassedOver?(uri: Location): boolean;
}

export async function scan(workspace: Workspace, progress: ScanOptions = {}): Promise<Scan> {
  const result: Scan = { sources: new Map(), folders: new Map(), unread: new Map() };
  const starts = workspace.roots.map((uri) => ({ uri, kind: 'folder' as const, state: [] }));
  await walk(workspace, starts, visitorFor(workspace, result, progress));
  return result;
}

/** Brings `result` up to date with a file or folder that was made, changed or deleted. */
export async function rescan(workspace: Workspace, result: Scan, uri: Location): Promise<void> {
  const root = innermostOf(workspace.roots, uri);
  if (!root || /(^|\/)(\.git|node_modules)(\/|$)/.test(pathBelow(root, uri))) return;
  const changed = locationKey(uri);
  const stat = await workspace.files.stat(uri);
  // A folder also "changes" whenever something in it does, which has an event of its own.
  if (stat?.kind === 'folder' && result.folders.has(changed)) return;

  for (const each of ancestorsOf(uri)) {
    const project = parentOf(each);
    // A folder that the scan has not entered is ignored, or is new and has yet to be read.
    if (marksProject(baseName(each)) && result.folders.has(locationKey(project)))
      result.folders.set(locationKey(project), { uri: project, isProject: true });
  }
  result.unread.delete(changed);
  if (!result.sources.delete(changed) && (!stat || result.folders.has(changed))) {
    for (const known of [result.sources, result.folders, result.unread])
      for (const key of known.keys()) if (key.startsWith(changed)) known.delete(key);
  }
  if (stat?.kind === 'folder' && stat.isLink) return;
  const state = stat && (await rulesUnlessIgnored(workspace.files, root, uri, stat.kind === 'folder'));
  if (stat && state) await walk(workspace, [{ uri, kind: stat.kind, state }], visitorFor(workspace, result, {}));
}

function visitorFor(
  { files }: Workspace,
  { sources, folders, unread }: Scan,
  progress: ScanOptions,
): Visitor<IgnoreRules> {
  return {
    maxFileBytes: 50 * MB,
    enter(uri, entries, rules) {
      folders.set(locationKey(uri), { uri, isProject: entries.some(({ name }) => marksProject(name)) });
      return entries.some(({ name }) => name === '.gitignore')
        ? addGitignoreOf(files, uri, rules).catch(() => rules)
        : rules;
    },
    choose(uri, { kind, isLink }, rules) {
      const isPassedOver =
        (kind === 'folder' && isLink) || baseName(uri) === 'node_modules' || progress.isPassedOver?.(uri);
      return isPassedOver || isIgnored(rules, uri.path, kind === 'folder') ? undefined : rules;
    },
    visit(uri, bytes) {
      const source = { uri, markers: markersInFile(uri.path, bytes) };
      sources.set(locationKey(uri), source);
      progress.onSource?.(source);
      progress.onFile?.();
    },
    miss: (place) => unread.set(locationKey(place.uri), place),
    isStopped: () => progress.isStopped?.() ?? false,
  };
}
