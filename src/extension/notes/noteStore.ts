import * as vscode from 'vscode';
import { baseName, childOf, type Location, parentOf } from '../../core/basics/location';
import type { Note } from '../../core/note/noteFile';
import { parseNoteFileName } from '../../core/note/noteId';
import type { NoteTags } from '../../core/note/tags';
import type { Parcel } from '../../core/protocol/parcel';
import { Snapshot } from '../../core/workspace/caches';
import { isTourFile } from '../../core/workspace/contents';
import type { FileSystem } from '../../core/workspace/fileSystem';
import { findNote } from '../../core/workspace/findNote';
import { DEFAULT_FOLDER_NAME } from '../../core/workspace/folderRules';
import { marksProject } from '../../core/workspace/noteFolders';
import type { NoteFile, NoteProblem } from '../../core/workspace/readNote';
import { newParsedFiles, type Workspace } from '../../core/workspace/workspace';
import { Emitter } from '../host/events';
import { hostFiles, isWritable, watchFiles } from '../host/files';
import { folderSettings, SETTINGS_SECTION } from '../host/settings';
import { displayPath, fileBehind, rootOf, toUri, workspaceRoots } from '../host/uris';
import { describeNoteProblem } from './problems';
import { WriteQueue } from './writeQueue';

const CHOSEN_FOLDERS_KEY = 'chosenFolders';
const MAX_SHOWN_IDS = 10_000;

/** Finds, adds, retags and deletes notes. */
export class NoteStore implements vscode.Disposable {
  private readonly parsed = newParsedFiles();
  /** What was last shown of each id, so that a hover can tell when a change came with no event. */
  private readonly shown = new Map<string, { uri: Location; version?: string } | 'missing'>();
  private readonly changes = new Emitter<Location | undefined>();
  private readonly additions = new Emitter<NoteFile & { source?: Location; tags: NoteTags }>();
  private readonly listeners: vscode.Disposable;
  private readonly writes = new WriteQueue({
    files: hostFiles,
    look: () => this.look(),
    onChange: (uri) => {
      this.parsed.notes.forget(uri);
      this.parsed.summaries.forget(uri);
      this.changes.fire(uri);
    },
    describe: describeNoteProblem,
    l10n: vscode.l10n,
  });
  /** A marker may now mean something else: because of the file given, or else because of the settings. */
  readonly onDidChange = this.changes.event;
  readonly onDidAdd = this.additions.event;
  /** Set by the index, which alone knows where a note's own marker is. */
  findHome?: (id: string) => Promise<{ uri: Location } | undefined>;

  constructor(private readonly workspaceState: vscode.Memento) {
    const affectsNotes = (name: string): boolean =>
      parseNoteFileName(name) !== undefined || marksProject(name) || name === 'settings.json';
    const { workspace } = vscode;
    this.listeners = vscode.Disposable.from(
      watchFiles((uri) => affectsNotes(baseName(uri)) && this.changes.fire(uri)),
      workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(SETTINGS_SECTION) && this.changes.fire(undefined),
      ),
      workspace.onDidGrantWorkspaceTrust(() => this.changes.fire(undefined)),
      workspace.onDidChangeWorkspaceFolders(() => this.changes.fire(undefined)),
    );
  }

  /** The workspace as it is now, for `core/workspace`. */
  look(files: FileSystem = new Snapshot(hostFiles)): Workspace {
    return {
      files,
      parsed: this.parsed,
      roots: workspaceRoots(),
      isTrusted: vscode.workspace.isTrusted,
      chosenFolders: this.chosenFolders().map((folder) => vscode.Uri.parse(folder)),
      settingsOf: (root) => folderSettings(root && toUri(root)),
      isWritable: (uri) => isWritable(uri) === true,
    };
  }

  /** The note that a marker in the document `source` means, as it is on disk now. */
  async find(id: string, source: Location | undefined): ReturnType<typeof findNote> {
    const file = source && fileBehind(source);
    const root = file && rootOf(file);
    const before = this.shown.get(id);
    const likelyFolder = typeof before === 'object' ? parentOf(before.uri) : root && childOf(root, DEFAULT_FOLDER_NAME);
    const nearby = await findNote(this.look(), id, file, likelyFolder);
    const home = nearby.result.kind === 'missing' ? await this.homeOfReference(id, file) : undefined;
    const found = home ? await findNote(this.look(), id, home) : nearby;

    const { result } = found;
    this.noteShown(id, result);
    if (result.kind === 'missing' && typeof before === 'object') this.changes.fire(before.uri);
    if (
      result.kind === 'note' &&
      before &&
      (before === 'missing' || (before.version ?? result.version) !== result.version)
    )
      this.changes.fire(result.uri);
    return found;
  }

  /** A tour may name the note of another project, which is then found from its own marker's file. */
  async homeOfReference(id: string, source: Location | undefined): Promise<Location | undefined> {
    return source && isTourFile(source) ? (await this.findHome?.(id))?.uri : undefined;
  }

  /** For lists: with no watcher, the next `find` is how they learn that this no longer holds. */
  noteShown(id: string, result: (NoteFile & { version?: string }) | NoteProblem): void {
    const known = this.shown.get(id);
    if (this.shown.size >= MAX_SHOWN_IDS && !known) this.shown.clear();
    if (!('id' in result)) this.shown.set(id, 'missing');
    else if (result.version || typeof known !== 'object')
      this.shown.set(id, { uri: result.uri, version: result.version });
  }

  async add(parcel: Parcel, { audio, tags }: Note, folder: Location, source?: Location): ReturnType<WriteQueue['add']> {
    if ((await hostFiles.stat(folder))?.kind === 'file')
      throw new Error(vscode.l10n.t('{0} is a file, not a folder', displayPath(folder)));
    const added = await this.writes.add(parcel, audio, folder, source && fileBehind(source));
    if (!added.existing) this.additions.fire({ ...added, source, tags });
    return added;
  }

  retag(file: NoteFile, change: (tags: NoteTags) => NoteTags): Promise<NoteTags> {
    return this.writes.retag(file, change);
  }

  delete(file: NoteFile): Promise<void> {
    return this.writes.delete(file);
  }

  /** Keeps a note playable that the user saved outside the usual folders. */
  async rememberFolder(folder: Location): Promise<void> {
    await this.workspaceState.update(CHOSEN_FOLDERS_KEY, [
      ...new Set([...this.chosenFolders(), toUri(folder).toString()]),
    ]);
    this.changes.fire(undefined);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private chosenFolders(): string[] {
    return this.workspaceState.get<string[]>(CHOSEN_FOLDERS_KEY, []);
  }
}
