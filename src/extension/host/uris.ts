import * as vscode from 'vscode';
import { innermostOf, isInside, type Location } from '../../core/basics/location';

/** A `Uri` stays as it is, with the query and fragment that tell revisions and cells apart. */
export function toUri(location: Location): vscode.Uri {
  const { scheme, authority, path } = location;
  return location instanceof vscode.Uri ? location : vscode.Uri.from({ scheme, authority, path });
}

export function workspaceRoots(): vscode.Uri[] {
  return (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri);
}

/** The innermost workspace folder that is or holds `location`. */
export function rootOf(location: Location): vscode.Uri | undefined {
  return innermostOf(workspaceRoots(), location);
}

export function displayPath(location: Location): string {
  const uri = toUri(location);
  if (rootOf(uri)) return vscode.workspace.asRelativePath(uri);
  return uri.scheme === 'file' ? uri.fsPath : uri.path;
}

/** The workspace file behind a document: a cell's notebook, or the working copy of an old revision. */
export function fileBehind(location: Location): vscode.Uri {
  const uri = toUri(location);
  if (rootOf(uri)) return uri.with({ query: '', fragment: '' });
  if (['untitled', 'file', 'vscode-userdata'].includes(uri.scheme)) return uri;
  // Such documents keep the file's path under a scheme of their own.
  const candidates = workspaceRoots().map((root) => ({ root, file: root.with({ path: uri.path }) }));
  return candidates.find(({ root, file }) => isInside(file, root))?.file ?? uri;
}
