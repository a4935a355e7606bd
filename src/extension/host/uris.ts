import * as vscode from 'vscode';
import { isInside, type Location } from '../../core/basics/location';

export function toUri({ scheme, authority, path }: Location): vscode.Uri {
  return vscode.Uri.from({ scheme, authority, path });
}

export function parentOf(uri: vscode.Uri): vscode.Uri {
  return toUri(vscode.Uri.joinPath(uri, '..'));
}

export function baseName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export function workspaceRoots(): vscode.Uri[] {
  return (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri);
}

/** The innermost workspace folder that is or holds `location`. */
export function rootOf(location: Location): vscode.Uri | undefined {
  const innermostFirst = workspaceRoots().sort((a, b) => b.path.length - a.path.length);
  return innermostFirst.find((root) => isInside(location, root));
}

/** The path from `folder` to something inside it. */
export function pathBelow(folder: Location, { path }: Location): string {
  return path.slice(folder.path.length).replace(/^\//, '');
}

export function isInWorkspace(location: Location): boolean {
  return workspaceRoots().some((root) => isInside(location, root));
}

export function displayPath(uri: vscode.Uri): string {
  if (isInWorkspace(uri)) return vscode.workspace.asRelativePath(uri);
  return uri.scheme === 'file' ? uri.fsPath : uri.path;
}

/** The workspace file behind a document: a cell's notebook, or the working copy of an old revision. */
export function fileBehind(uri: vscode.Uri): vscode.Uri {
  if (isInWorkspace(uri)) return toUri(uri);
  if (['untitled', 'file', 'vscode-userdata'].includes(uri.scheme)) return uri;
  // Such documents keep the file's path under a scheme of their own.
  const candidates = workspaceRoots().map((root) => ({ root, file: root.with({ path: uri.path }) }));
  return candidates.find(({ root, file }) => isInside(file, root))?.file ?? uri;
}
