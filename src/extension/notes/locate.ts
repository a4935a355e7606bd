import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { noteFileName } from '../../core/note/noteId';
import { isFolder } from '../host/files';
import type { Lookup } from './lookup';
import type { NoteProblem } from './storedNote';
import { isInWorkspace } from '../host/uris';

type Located = vscode.Uri | NoteProblem;

/** For one note: its usual name is tried before a folder, which may be long, is listed. */
export function locate(id: string, folders: readonly vscode.Uri[], lookup: Lookup): Promise<Located> {
  return firstFound(folders, async (folder) => (await usualFile(id, folder, lookup)) ?? listedFile(id, folder, lookup));
}

/** For many notes: each folder is listed once, however many are asked for. */
export function locateByListing(id: string, folders: readonly vscode.Uri[], lookup: Lookup): Promise<Located> {
  return firstFound(folders, (folder) => listedFile(id, folder, lookup));
}

export async function usualFile(id: string, folder: vscode.Uri, lookup: Lookup): Promise<vscode.Uri | undefined> {
  const uri = vscode.Uri.joinPath(folder, noteFileName(id));
  const stat = await lookup.stat(uri).catch(() => undefined);
  return stat && !isFolder(stat.type) ? uri : undefined;
}

async function listedFile(id: string, folder: vscode.Uri, lookup: Lookup): Promise<Located> {
  try {
    const name = (await lookup.notesIn(folder)).get(id);
    return name ? vscode.Uri.joinPath(folder, name) : { kind: 'missing', tried: [folder] };
  } catch (error) {
    // Outside the workspace, a browser host refuses every path.
    return isInWorkspace(folder)
      ? { kind: 'unreadable', uri: folder, reason: messageOf(error) }
      : { kind: 'missing', tried: [] };
  }
}

/** Asks all folders side by side, and takes the first in order that has the note. */
async function firstFound(
  folders: readonly vscode.Uri[],
  ask: (folder: vscode.Uri) => Promise<Located>,
): Promise<Located> {
  const problems: NoteProblem[] = [];
  for (const answer of folders.map(ask)) {
    const found = await answer;
    if (found instanceof vscode.Uri) return found;
    problems.push(found);
  }
  const tried = problems.flatMap((problem) => (problem.kind === 'missing' ? problem.tried : []));
  return problems.find((problem) => problem.kind !== 'missing') ?? { kind: 'missing', tried };
}
