import pLimit from 'p-limit';
import type * as vscode from 'vscode';
import { type Bytes, equalBytes } from '../../core/basics/bytes';
import { formatSize } from '../../core/basics/format';
import { MAX_NOTE_BYTES } from '../../core/basics/limits';
import { baseName, childOf, type Location, parentOf } from '../../core/basics/location';
import { MARKER_PREFIX } from '../../core/markers/marker';
import { isMp3, readNoteFile, retagNoteFile } from '../../core/note/noteFile';
import { nextNoteId, noteFileName } from '../../core/note/noteId';
import type { NoteTags } from '../../core/note/tags';
import type { Parcel } from '../../core/protocol/parcel';
import { findNoteFile } from '../../core/workspace/findNote';
import { foldersToSearch } from '../../core/workspace/noteFolders';
import { type NoteFile, type NoteProblem, readNote, spareOf, type StoredNote } from '../../core/workspace/readNote';
import type { Workspace } from '../../core/workspace/workspace';
import type { WritableFileSystem } from '../host/files';

interface Dependencies {
  files: WritableFileSystem;
  /** A fresh look at the same files. */
  look(): Workspace;
  /** Called for each file that may have changed, whether or not the write succeeded. */
  onChange(uri: Location): void;
  describe(problem: NoteProblem): string;
  l10n: Pick<typeof vscode.l10n, 't'>;
}

const MAX_ID_ATTEMPTS = 1000;

/** Every change to a note's file, one at a time and in order. A call that rejects has left the note as it was. */
export class WriteQueue {
  private readonly inTurn = pLimit(1);

  constructor(private readonly dependencies: Dependencies) {}

  /** Never overwrites: the same id with the same audio is the `existing` note, and other audio takes the next free id. */
  add(
    parcel: Parcel,
    audio: Bytes,
    folder: Location,
    source?: Location,
  ): Promise<NoteFile & { existing?: StoredNote }> {
    const { files, l10n } = this.dependencies;
    return this.inTurn(async () => {
      const workspace = this.dependencies.look();
      // Every searched folder counts: a new file must not hide an old note, nor be hidden by one.
      const folders = [folder, ...(await foldersToSearch(workspace, source)).folders];
      for (let [attempt, id] = [0, parcel.id]; attempt < MAX_ID_ATTEMPTS; attempt++, id = nextNoteId(id)) {
        const uri = childOf(folder, noteFileName(id));
        const found = await findNoteFile(workspace, id, folders);
        const taken = 'id' in found ? found : (await files.stat(uri)) && { id, uri };
        if (taken) {
          const existing = await readNote(workspace, taken);
          if (existing.kind === 'note' && equalBytes(existing.note.audio, audio))
            return { id, uri: existing.uri, existing };
          continue;
        }
        await this.withDraft(uri, parcel.file, (draft) => this.putInPlace(draft, uri, parcel.file));
        return { id, uri };
      }
      throw new Error(l10n.t('no free id was found'));
    });
  }

  /** `change` is given the tags as they are when its turn comes. Gives those tags. */
  retag(file: NoteFile, change: (tags: NoteTags) => NoteTags): Promise<NoteTags> {
    const { l10n } = this.dependencies;
    return this.inTurn(async () => {
      const current = await readNote(this.dependencies.look(), file);
      if (current.kind !== 'note') throw new Error(this.dependencies.describe(current));
      if (!isMp3(current.note)) throw new Error(l10n.t('Its file is no longer an MP3.'));
      const changes = change(current.note.tags);
      const bytes = retagNoteFile(current.note, changes);
      if (bytes.length > MAX_NOTE_BYTES)
        throw new Error(l10n.t('It would be over the {0} limit.', formatSize(MAX_NOTE_BYTES)));
      if (Object.keys(changes).length > 0) await this.replace(current, bytes);
      return current.note.tags;
    });
  }

  /** What an edit left behind goes first, so that no copy outlives the note. */
  delete(file: NoteFile): Promise<void> {
    return this.inTurn(async () => {
      const current = await readNote(this.dependencies.look(), file);
      if (current.kind === 'unreadable') throw new Error(this.dependencies.describe(current));
      if (current.kind === 'note') await this.deleteLeftovers(current);
      const { uri } = current.kind === 'note' ? current : file;
      await this.dependencies.files.delete(uri, { toTrash: true }).finally(() => this.dependencies.onChange(uri));
    });
  }

  /** At every moment the old content is whole and playable, under one of its two names, until the new content is. */
  private async replace(current: StoredNote, bytes: Bytes): Promise<void> {
    const { files } = this.dependencies;
    const [uri, spare] = [current.uri, spareOf(current.uri)];
    await this.deleteLeftovers(current).catch(() => undefined);
    await this.withDraft(uri, bytes, async (draft) => {
      const aside = (await files.stat(spare)) ? { ...draft, path: `${draft.path}.old` } : spare;
      await files.move(uri, aside);
      try {
        await this.putInPlace(draft, uri, bytes);
      } catch (error) {
        await files.delete(uri).catch(() => undefined);
        await files.move(aside, uri).catch(() => undefined);
        throw error;
      }
      await files.delete(aside).catch(async () => {
        // An old copy that is left is harmless, unless it has the name that readers prefer.
        if (baseName(uri).startsWith(MARKER_PREFIX) && aside === spare && (await files.stat(spare)))
          await files.delete(spare);
      });
    }).finally(() => this.dependencies.onChange(spare));
  }

  private async withDraft(uri: Location, bytes: Bytes, use: (draft: Location) => Promise<void>): Promise<void> {
    const { files } = this.dependencies;
    const draft = childOf(
      parentOf(uri),
      `${draftPrefixOf(uri)}${crypto.getRandomValues(new Uint32Array(2)).join('')}.tmp`,
    );
    try {
      await files.write(draft, bytes);
      await use(draft);
    } catch (error) {
      await files.delete(draft).catch(() => undefined);
      throw error;
    } finally {
      this.dependencies.onChange(uri);
    }
  }

  /** A move that is a copy can fail after the copy is whole, and that is no failure to save. */
  private async putInPlace(draft: Location, uri: Location, bytes: Bytes): Promise<void> {
    const { files } = this.dependencies;
    await files.move(draft, uri).catch(async (error) => {
      const arrived = await files.read(uri).catch(() => undefined);
      if (arrived && equalBytes(arrived, bytes)) return;
      // Only a part of our own copy goes: anything else was put there by another window.
      if (arrived && equalBytes(arrived, bytes.subarray(0, arrived.length)))
        await files.delete(uri).catch(() => undefined);
      throw error;
    });
  }

  /** Drafts, and a spare that is broken or has the same audio. A spare with other audio is another note. */
  private async deleteLeftovers({ uri, note }: StoredNote): Promise<void> {
    const { files } = this.dependencies;
    const [folder, spare] = [parentOf(uri), spareOf(uri)];
    const bytes = await files.read(spare);
    const other = bytes && readNoteFile(bytes);
    const isCopy =
      typeof other === 'object'
        ? equalBytes(other.audio, note.audio.subarray(0, other.audio.length))
        : other === 'empty' || other === 'not-audio';
    const isDraft = (name: string): boolean => [uri, spare].some((each) => name.startsWith(draftPrefixOf(each)));
    const drafts = ((await files.list(folder)) ?? []).flatMap(({ name }) =>
      isDraft(name) ? childOf(folder, name) : [],
    );
    for (const leftover of isCopy ? [spare, ...drafts] : drafts)
      await files.delete(leftover).finally(() => this.dependencies.onChange(leftover));
  }
}

function draftPrefixOf(uri: Location): string {
  return `.${baseName(uri)}.draft-`;
}
