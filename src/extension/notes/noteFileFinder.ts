import * as vscode from 'vscode';
import { DEFAULT_FOLDER_NAME } from '../../core/workspace/folderRules';
import { locationKey } from '../../core/basics/location';
import { parseNoteFileName } from '../../core/note/noteId';
import type { Entry } from '../host/files';
import type { Lookup } from './lookup';
import type { NoteFolders } from './noteFolders';
import type { NoteFile } from './storedNote';
import { baseName, parentOf, workspaceRoots } from '../host/uris';

/** Picks the workspace's own note files out of the listings that a walk passes. */
export class NoteFileFinder {
  private readonly numbered = new Map<string, NoteFile>();
  private readonly projects = new Map<string, vscode.Uri>();

  see(folder: vscode.Uri, entries: readonly Entry[]): void {
    for (const [name, type] of entries) {
      if (name === '.vscode' || name === DEFAULT_FOLDER_NAME) this.projects.set(locationKey(folder), folder);
      else if (type === vscode.FileType.File && parseNoteFileName(name))
        this.seeFile(vscode.Uri.joinPath(folder, name));
    }
  }

  seeFile(uri: vscode.Uri): void {
    const id = parseNoteFileName(baseName(uri))?.id;
    if (id === undefined) return;
    this.numbered.set(locationKey(uri), { id, uri });
    const folder = parentOf(uri);
    if (baseName(folder) === DEFAULT_FOLDER_NAME) this.projects.set(locationKey(parentOf(folder)), parentOf(folder));
  }

  forget(uri: vscode.Uri): void {
    const changed = locationKey(uri);
    for (const key of this.numbered.keys()) if (key.startsWith(changed)) this.numbered.delete(key);
  }

  /** The numbered audio files directly in a notes folder. */
  async files(folders: NoteFolders, lookup: Lookup): Promise<NoteFile[]> {
    const own = await folders.ownFolders([...workspaceRoots(), ...this.projects.values()], lookup);
    return [...this.numbered.values()].filter(({ uri }) => own.has(locationKey(parentOf(uri))));
  }
}
