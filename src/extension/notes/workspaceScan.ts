import * as vscode from 'vscode';
import { type IgnoreRules, isIgnored } from '../../core/workspace/gitignore';
import { locationKey } from '../../core/basics/location';
import { MB } from '../../core/basics/limits';
import type { Marker } from '../../core/markers/marker';
import { markersInFile } from '../../core/markers/markersInFile';
import { isFolder, isLink, statIfExists } from '../host/files';
import { addGitignoreOf, rulesUnlessIgnored } from './gitignore';
import { Lookup } from './lookup';
import { baseName, workspaceRoots } from '../host/uris';
import { type Visitor, walk } from './walk';
import { NoteFileFinder } from './noteFileFinder';

export interface SourceFile {
  uri: vscode.Uri;
  markers: readonly Marker[];
}

/** What is on disk in the workspace, leaving out `node_modules`, linked folders and what git ignores. */
export class WorkspaceScan {
  readonly sources = new Map<string, SourceFile>();
  readonly noteFiles = new NoteFileFinder();
  readonly lookup = new Lookup();
  private readonly seenFolders = new Set<string>();

  constructor(private readonly log: vscode.LogOutputChannel) {}

  async scanAll(onFile: () => void, token: vscode.CancellationToken): Promise<void> {
    const starts = workspaceRoots().map((uri) => ({ uri, type: vscode.FileType.Directory, state: [] }));
    await walk(starts, this.visitor(onFile), () => token.isCancellationRequested);
  }

  /** Catches up with a file or folder that was made, changed or deleted. */
  async rescan(uri: vscode.Uri): Promise<void> {
    const root = vscode.workspace.getWorkspaceFolder(uri)?.uri;
    if (!root || /\/(\.git|node_modules)(\/|$)/.test(uri.path.slice(root.path.length - 1))) return;
    const changed = locationKey(uri);
    const stat = await statIfExists(uri);
    // A folder also "changes" whenever something in it does, which has an event of its own.
    if (stat && isFolder(stat.type) && this.seenFolders.has(changed)) return;

    this.lookup.forget(uri);
    this.noteFiles.forget(uri);
    if (!this.sources.delete(changed) && !stat) {
      for (const known of [this.sources, this.seenFolders])
        for (const key of known.keys()) if (key.startsWith(changed)) known.delete(key);
    }
    const state = stat && (await rulesUnlessIgnored(root, uri, isFolder(stat.type)));
    if (!stat || !state) return;
    this.noteFiles.seeFile(uri);
    await walk([{ uri, type: stat.type, state }], this.visitor(), () => false);
  }

  private visitor(onFile?: () => void): Visitor<IgnoreRules> {
    return {
      maxFileBytes: 50 * MB,
      enter: (folder, entries, rules) => {
        this.seenFolders.add(locationKey(folder));
        this.lookup.learn(folder, entries);
        this.noteFiles.see(folder, entries);
        return entries.some(([name]) => name === '.gitignore')
          ? addGitignoreOf(folder, rules).catch(() => rules)
          : rules;
      },
      choose: (uri, type, rules) => {
        const isPassedOver = isFolder(type) && (isLink(type) || baseName(uri) === 'node_modules');
        return isPassedOver || isIgnored(rules, uri.path, isFolder(type)) ? undefined : rules;
      },
      visit: (uri, bytes) => {
        this.sources.set(locationKey(uri), { uri, markers: markersInFile(uri.path, bytes) });
        onFile?.();
      },
      fail: (uri, error) => this.log.warn(`Not indexed: ${uri.toString()}`, error),
    };
  }
}
