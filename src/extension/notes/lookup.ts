import type * as vscode from 'vscode';
import { locationKey } from '../../core/basics/location';
import { noteFilesById } from '../../core/note/noteId';
import { type Entry, isFolder, listFolder, statIfExists } from '../host/files';

/**
 * One moment's view of the file system: each question is asked once.
 * A hover makes a new one, so changes are noticed with no watcher.
 */
export class Lookup {
  private readonly stats = new Map<string, Promise<vscode.FileStat | undefined>>();
  private readonly listings = new Map<string, Promise<Map<string, string>>>();
  /** In lower case, since the file system may ignore case. */
  private readonly knownNames = new Map<string, Set<string>>();

  stat(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
    return once(this.stats, uri, async () => (this.isKnownMissing(uri) ? undefined : statIfExists(uri)));
  }

  /** The name of each note's file in `folder`, by id. */
  notesIn(folder: vscode.Uri): Promise<Map<string, string>> {
    return once(this.listings, folder, async () => {
      const entries = this.isKnownMissing(folder) ? [] : await listFolder(folder);
      return noteFilesById(entries.filter(([, type]) => !isFolder(type)).map(([name]) => name));
    });
  }

  /** Takes a listing that a walk has already paid for. */
  learn(folder: vscode.Uri, entries: readonly Entry[]): void {
    this.knownNames.set(locationKey(folder), new Set(entries.map(([name]) => name.toLowerCase())));
  }

  /** Drops what a change at `uri` makes stale: the answers about it, the folders above it and all below it. */
  forget(uri: vscode.Uri): void {
    const changed = locationKey(uri);
    for (const answers of [this.stats, this.listings, this.knownNames]) {
      for (const key of answers.keys()) if (changed.startsWith(key) || key.startsWith(changed)) answers.delete(key);
    }
  }

  private isKnownMissing(uri: vscode.Uri): boolean {
    const key = locationKey(uri);
    for (let end = key.length - 1; end > 0;) {
      const start = key.lastIndexOf('/', end - 1);
      const names = this.knownNames.get(key.slice(0, start + 1));
      if (names) return !names.has(key.slice(start + 1, end).toLowerCase());
      end = start;
    }
    return false;
  }
}

function once<T>(answers: Map<string, Promise<T>>, uri: vscode.Uri, ask: () => Promise<T>): Promise<T> {
  const key = locationKey(uri);
  let answer = answers.get(key);
  if (!answer) {
    answer = ask();
    // A question asked ahead of time may never be awaited.
    answer.catch(() => undefined);
    answers.set(key, answer);
  }
  return answer;
}
