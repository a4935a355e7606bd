import { LRUCache } from 'lru-cache';
import * as vscode from 'vscode';
import { type Bytes, equalBytes } from '../../core/basics/bytes';
import { DEFAULT_FOLDER_NAME } from '../../core/workspace/folderRules';
import { locationKey } from '../../core/basics/location';
import { MARKER_PREFIX } from '../../core/markers/marker';
import { nextNoteId, noteFileName, parseNoteFileName } from '../../core/note/noteId';
import { SETTINGS_SECTION } from '../host/settings';
import { deleteFile, hasCode, isFolder, replaceFile, statIfExists, watchFiles, writeNewFile } from '../host/files';
import { locate, locateByListing, usualFile } from './locate';
import { Lookup } from './lookup';
import type { FolderProblem, NoteFolders } from './noteFolders';
import { NoteReader } from './noteReader';
import type { NoteFile, NoteProblem, NoteSummary, StoredNote } from './storedNote';
import { baseName, displayPath, parentOf } from '../host/uris';

/** Answers for all the markers of one source file. */
export interface Survey {
  locate(id: string): Promise<vscode.Uri | NoteProblem>;
  summarize(id: string): Promise<NoteSummary | NoteProblem>;
}

const MAX_ID_ATTEMPTS = 1000;

/** Finds, writes and deletes note files. */
export class NoteStore implements vscode.Disposable {
  readonly reader = new NoteReader();
  private readonly lastSeen = new LRUCache<string, vscode.Uri | 'missing'>({ max: 10_000 });
  private readonly changes = new vscode.EventEmitter<vscode.Uri | undefined>();
  private readonly listeners: vscode.Disposable;
  /** A marker may now mean something else: because of the file given, or else because of the settings. */
  readonly onDidChange = this.changes.event;

  constructor(private readonly folders: NoteFolders) {
    const affectsNotes = (uri: vscode.Uri): boolean =>
      parseNoteFileName(baseName(uri)) !== undefined ||
      ['.vscode', 'settings.json', DEFAULT_FOLDER_NAME].includes(baseName(uri));
    this.listeners = vscode.Disposable.from(
      watchFiles((uri) => affectsNotes(uri) && this.changes.fire(uri)),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(SETTINGS_SECTION) && this.changes.fire(undefined),
      ),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.changes.fire(undefined)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.changes.fire(undefined)),
    );
  }

  /** The note that a marker in `source` means, as it is on disk now. */
  async find(
    id: string,
    source: vscode.Uri | undefined,
  ): Promise<{ result: StoredNote | NoteProblem; problems: FolderProblem[] }> {
    const lookup = new Lookup();
    const seen = this.lastSeen.get(id);
    // Asked while the settings are checked, so that a right guess costs no round trip of its own.
    const root = source && vscode.workspace.getWorkspaceFolder(source)?.uri;
    const guessedFolder =
      seen instanceof vscode.Uri ? parentOf(seen) : root && vscode.Uri.joinPath(root, DEFAULT_FOLDER_NAME);
    const guess = guessedFolder && usualFile(id, guessedFolder, lookup);

    const { folders, problems } = await this.folders.toSearch(source, lookup);
    const isGuessFirst = guessedFolder && folders[0] && locationKey(folders[0]) === locationKey(guessedFolder);
    const located = (isGuessFirst ? await guess : undefined) ?? (await locate(id, folders, lookup));
    const result = located instanceof vscode.Uri ? await this.reader.read({ id, uri: located }, lookup) : located;

    // With no watcher, this is how the lists learn of a change on disk.
    this.remember(id, located);
    if (result.kind === 'missing' && seen instanceof vscode.Uri) this.changes.fire(seen);
    if (result.kind === 'note' && (seen === 'missing' || this.reader.hasStaleSummary(result))) {
      this.reader.forgetSummary(result.uri);
      this.changes.fire(result.uri);
    }
    return { result, problems };
  }

  survey(source: vscode.Uri, lookup = new Lookup()): Survey {
    const searching = this.folders.toSearch(source, lookup);
    const locateOne: Survey['locate'] = async (id) => {
      const located = await locateByListing(id, (await searching).folders, lookup);
      this.remember(id, located);
      return located;
    };
    return {
      locate: locateOne,
      summarize: async (id) => {
        const uri = await locateOne(id);
        return uri instanceof vscode.Uri ? this.reader.summarize({ id, uri }, lookup) : uri;
      },
    };
  }

  /** Never overwrites: the same id with the same audio is the same note, and other audio takes the next free id. */
  async add(wantedId: string, file: Bytes, audio: Bytes, folder: vscode.Uri, source?: vscode.Uri): Promise<NoteFile> {
    const stat = await statIfExists(folder);
    if (stat && !isFolder(stat.type))
      throw new Error(vscode.l10n.t('{0} is a file, not a folder', displayPath(folder)));

    const lookup = new Lookup();
    const { folders } = await this.folders.toSearch(source, lookup);
    let id = wantedId;
    for (let attempt = 0; attempt < MAX_ID_ATTEMPTS; attempt++, id = nextNoteId(id)) {
      // Every searched folder counts: a new file must not hide an old note, nor be hidden by one.
      const taken = await locate(id, [folder, ...folders], lookup);
      if (taken instanceof vscode.Uri) {
        const existing = await this.reader.read({ id, uri: taken }, lookup);
        if (existing.kind === 'note' && equalBytes(existing.note.audio, audio)) return { id, uri: taken };
        continue;
      }
      const uri = vscode.Uri.joinPath(folder, noteFileName(id));
      try {
        await writeNewFile(uri, file);
      } catch (error) {
        if (hasCode(error, 'FileExists') && (await statIfExists(uri))) continue;
        throw error;
      }
      this.changed(uri);
      return { id, uri };
    }
    throw new Error(vscode.l10n.t('no free id was found'));
  }

  /** The old file steps aside under the note's other name, so that it still plays if this is interrupted. */
  async replace({ uri }: NoteFile, file: Bytes): Promise<void> {
    const name = baseName(uri);
    const otherName = name.startsWith(MARKER_PREFIX) ? name.slice(MARKER_PREFIX.length) : MARKER_PREFIX + name;
    await replaceFile(uri, file, vscode.Uri.joinPath(parentOf(uri), otherName)).finally(() => this.changed(uri));
  }

  async delete({ uri }: NoteFile): Promise<void> {
    await deleteFile(uri);
    this.changed(uri);
  }

  dispose(): void {
    this.listeners.dispose();
    this.changes.dispose();
  }

  private remember(id: string, located: vscode.Uri | NoteProblem): void {
    this.lastSeen.set(id, located instanceof vscode.Uri ? located : 'missing');
  }

  private changed(uri: vscode.Uri): void {
    this.reader.forget(uri);
    this.changes.fire(uri);
  }
}
