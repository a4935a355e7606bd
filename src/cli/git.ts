import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import {
  baseName,
  childOf,
  isSameLocation,
  type Location,
  locationKey,
  parentOf,
  pathBelow,
} from '../core/basics/location';
import type { FileSystem } from '../core/workspace/fileSystem';
import { repositoryOf } from '../core/workspace/gitignore';
import { displayPath, toLocation, toPath } from './disk';

export type GitState = 'tracked' | 'untracked' | 'ignored';

/** What git says of each note, by `locationKey`. A note that is in no repository has no entry. */
export async function gitStatesOf(files: FileSystem, notes: readonly Location[]): Promise<Map<string, GitState>> {
  const byFolder = new Map<string, Location[]>();
  for (const note of notes) {
    const key = locationKey(parentOf(note));
    if (!byFolder.get(key)?.push(note)) byFolder.set(key, [note]);
  }
  const states = new Map<string, GitState>();
  const current = await repositoryOf(files, toLocation(fs.realpathSync.native('.')));
  for (const inFolder of byFolder.values()) {
    // Git will not look behind a link.
    const folder = inFolder[0] && toLocation(fs.realpathSync.native(toPath(parentOf(inFolder[0]))));
    const top = folder && (await repositoryOf(files, folder));
    if (!folder || !top) continue;
    const git = run.bind(undefined, top, current !== undefined && isSameLocation(top, current));
    const nameOf = (note: Location): string => pathBelow(top, childOf(folder, baseName(note)));
    const tracked = git(['--literal-pathspecs', 'ls-files', '-z', '--cached', '--', pathBelow(top, folder) || '.']);
    const untracked = inFolder.map(nameOf).filter((name) => !tracked.has(name));
    const ignored =
      untracked.length > 0
        ? git(['check-ignore', '-z', '--stdin'], untracked.map((name) => `./${name}\0`).join(''))
        : undefined;
    for (const note of inFolder)
      states.set(
        locationKey(note),
        tracked.has(nameOf(note)) ? 'tracked' : ignored?.has(`./${nameOf(note)}`) ? 'ignored' : 'untracked',
      );
  }
  return states;
}

function run(top: Location, isCurrent: boolean, parameters: string[], input?: string): Set<string> {
  const cwd = toPath(top);
  // A hook is told of its own repository's index, which a submodule must not use.
  const isForeign = !isCurrent && process.env.GIT_INDEX_FILE !== undefined;
  const env = isForeign
    ? { ...process.env, GIT_INDEX_FILE: undefined, GIT_DIR: undefined, GIT_WORK_TREE: undefined }
    : process.env;
  // A repository's own settings could name a program to run as the monitor.
  const { status, stdout, stderr, error } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...parameters], {
    cwd,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error || (status !== 0 && status !== 1))
    throw new Error(
      `git could not tell which notes it tracks in ${displayPath(top)}: ${error?.message ?? stderr.trim()}`,
    );
  return new Set(stdout.split('\0'));
}
