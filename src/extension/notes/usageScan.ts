import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { MB } from '../../core/basics/limits';
import { mentionedIds, mentionedIdsInFile } from '../../core/markers/markersInFile';
import { isFolder, isLink } from '../host/files';
import { Lookup } from './lookup';
import type { NoteFolders } from './noteFolders';
import type { NoteFile } from './storedNote';
import { baseName, workspaceRoots } from '../host/uris';
import { type Visitor, walk } from './walk';
import { NoteFileFinder } from './noteFileFinder';

export interface Unread {
  uri: vscode.Uri;
  reason: string;
}

export interface Usage {
  unused: NoteFile[];
  /** If any, a note that seems unused may not be. */
  unread: Unread[];
}

interface Position {
  linksFollowed: number;
  isInPackages: boolean;
}

/** A link cannot be resolved through `workspace.fs`, so a loop of links can only be cut short. */
const MAX_LINKS_FOLLOWED = 2;

/** Reads the whole workspace afresh, whatever is hidden, excluded or ignored, to find the notes that nothing mentions. */
export async function scanUsage(
  folders: NoteFolders,
  onFile: () => void,
  token: vscode.CancellationToken,
): Promise<Usage> {
  const lookup = new Lookup();
  const finder = new NoteFileFinder();
  const used = new Set<string>();
  const unread: Unread[] = [];
  const packages: { uri: vscode.Uri; type: vscode.FileType; state: Position }[] = [];
  const wanted = new Set<string>();

  const use = (ids: string[]): void => {
    for (const id of ids) {
      used.add(id);
      wanted.delete(id);
    }
  };
  const visitor: Visitor<Position> = {
    maxFileBytes: 200 * MB,
    enter(folder, entries, state) {
      lookup.learn(folder, entries);
      // Notes behind a link may be outside the workspace, and those in a package are not ours.
      if (state.linksFollowed === 0 && !state.isInPackages) finder.see(folder, entries);
      return state;
    },
    choose(uri, type, state) {
      if (!isFolder(type)) return state;
      if (baseName(uri) === 'node_modules' && !state.isInPackages) {
        packages.push({ uri, type, state: { ...state, isInPackages: true } });
        return undefined;
      }
      if (!isLink(type)) return state;
      // Package managers link to folders that the walk reaches by their real names, thousands of times over.
      if (state.isInPackages) return undefined;
      if (state.linksFollowed < MAX_LINKS_FOLLOWED) return { ...state, linksFollowed: state.linksFollowed + 1 };
      unread.push({ uri, reason: vscode.l10n.t('it is behind too many links') });
      return undefined;
    },
    visit(_, bytes) {
      use(mentionedIdsInFile(bytes));
      onFile();
    },
    fail: (uri, error) => unread.push({ uri, reason: messageOf(error) }),
  };

  const roots = workspaceRoots().map((uri) => ({
    uri,
    type: vscode.FileType.Directory,
    state: { linksFollowed: 0, isInPackages: false },
  }));
  await walk(roots, visitor, () => token.isCancellationRequested);
  const editors = await idsInEditors();
  use(editors.ids);

  // Packages come last, and only for as long as some note is still unaccounted for.
  const files = await finder.files(folders, lookup);
  for (const { id } of files) if (!used.has(id)) wanted.add(id);
  await walk(packages, visitor, () => token.isCancellationRequested || wanted.size === 0);
  return { unused: files.filter(({ id }) => !used.has(id)), unread: [...unread, ...editors.unread] };
}

/** Includes unsaved tabs that a reload has restored but not yet loaded. */
export async function idsInEditors(): Promise<{ ids: string[]; unread: Unread[] }> {
  const { workspace, window } = vscode;
  const unread: Unread[] = [];
  for (const { input, isDirty, label } of window.tabGroups.all.flatMap(({ tabs }) => tabs)) {
    if (!isDirty) continue;
    const { uri, modified = uri } = (input ?? {}) as { uri?: vscode.Uri; modified?: vscode.Uri };
    const isNotebook = input instanceof vscode.TabInputNotebook || input instanceof vscode.TabInputNotebookDiff;
    try {
      if (!modified || input instanceof vscode.TabInputCustom)
        throw new Error(vscode.l10n.t('it has unsaved changes in a special editor'));
      await (isNotebook ? workspace.openNotebookDocument(modified) : workspace.openTextDocument(modified));
    } catch (error) {
      unread.push({ uri: modified ?? vscode.Uri.from({ scheme: 'untitled', path: label }), reason: messageOf(error) });
    }
  }
  // The log names the notes that were saved, which is no use of them.
  const documents = workspace.textDocuments.filter(({ uri }) => uri.scheme !== 'output');
  return { ids: documents.flatMap((document) => mentionedIds(document.getText())), unread };
}
