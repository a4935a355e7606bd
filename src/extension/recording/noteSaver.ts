import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { formatSize, messageOf } from '../../core/basics/format';
import { MAX_NOTE_BYTES } from '../../core/basics/limits';
import { isSameLocation, type Location } from '../../core/basics/location';
import { markerText } from '../../core/markers/marker';
import { isMp3, type Note, readNoteFile, retagNoteFile } from '../../core/note/noteFile';
import type { NoteTags } from '../../core/note/tags';
import type { Parcel, ParcelProblem } from '../../core/protocol/parcel';
import { foldersToSearch, folderToSave } from '../../core/workspace/noteFolders';
import type { NoteFile, StoredNote } from '../../core/workspace/readNote';
import { notify, showBriefly } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { describeRequestFailure } from '../host/panelView';
import { isEnabled } from '../host/settings';
import { displayPath, fileBehind, toUri } from '../host/uris';
import type { Notes } from '../notes/noteIndex';
import { titleOf } from '../notes/noteLabels';
import { describeFolderProblem } from '../notes/problems';
import { retitleMarkers } from '../notes/rewriteMarkers';
import type { Author } from '../notes/author';
import { offerToRemoveCues } from './cues';
import { warnIfIgnored } from './ignoredNote';
import { compareDetails, type Fingerprint, fingerprintOf } from './pastedAgain';
import { type Place, trackPlace } from './place';
import { placeMarker } from './placeMarker';
import type { RecordingSession, Wait } from './recordingSession';

const { l10n } = vscode;
const PASTES_KEY = 'pastedDetails';
const KEPT_PASTES = 50;

interface Dependencies {
  notes: Notes;
  view: PanelChannel;
  session: RecordingSession<vscode.TextDocument>;
  author: Author;
  workspaceState: vscode.Memento;
  log: vscode.LogOutputChannel;
}

export interface Arrival {
  /** Where the marker goes, unless the take's own wait has a place. */
  place: Place | undefined;
  /** An import may be anybody's audio, from any time. */
  by: 'recorder' | 'import' | 'import to this place';
}

interface Job {
  parcel: Parcel;
  note: Note;
  /** As they arrived, before anything was added. */
  pastedTags: NoteTags;
  wait?: Wait;
  replacedTitle?: string;
  place?: Place;
  chosenFolder?: vscode.Uri;
}

/** Where every route ends: it writes the file first and the marker second. */
export class NoteSaver {
  /** One at a time, so that a parcel pasted twice in a row finds its first marker. */
  private readonly inTurn = pLimit(1);

  constructor(private readonly dependencies: Dependencies) {}

  /** Never rejects: it ends in a note, whose id it gives, or in a message. */
  async save(parcel: Parcel | ParcelProblem, arrival: Arrival): Promise<string | undefined> {
    if (typeof parcel === 'object' && parcel.answer)
      this.dependencies.view.post({ type: 'acceptAnswer', ...parcel.answer });
    try {
      return await this.run(await this.prepare(parcel, arrival));
    } catch (error) {
      notify('error', messageOf(error));
      if (typeof parcel === 'object')
        this.dependencies.view.post({ type: 'saveResult', id: parcel.id, isSaved: false });
      return undefined;
    }
  }

  private async prepare(parcel: Parcel | ParcelProblem, arrival: Arrival): Promise<Job> {
    if (parcel === 'too-large' || (parcel !== 'damaged' && parcel.file.length > MAX_NOTE_BYTES))
      throw new Error(
        l10n.t('This note is over the {0} limit. Remove some pictures and save it again.', formatSize(MAX_NOTE_BYTES)),
      );
    const note = parcel === 'damaged' ? parcel : readNoteFile(parcel.file);
    if (parcel === 'damaged' || typeof note === 'string' || !isMp3(note))
      throw new Error(
        l10n.t(
          'The recording arrived damaged. The recorder still has it: choose Save to project there again, or Download.',
        ),
      );

    const { notes, session } = this.dependencies;
    const { spans, recordedAtMs } = note.tags;
    // The tag is rounded down to its second.
    const startedAtMs = spans?.[0]?.startMs ?? (recordedAtMs && Math.min(Date.now(), recordedAtMs + 999));
    const wait = spans || arrival.by === 'recorder' ? session.waitOf(startedAtMs) : undefined;
    const place = (arrival.by === 'import to this place' ? undefined : wait?.tracked?.place) ?? arrival.place;

    const replaced =
      place?.replacesId === undefined ? undefined : (await notes.store.find(place.replacesId, place.uri)).result;
    const old = replaced?.kind === 'note' ? replaced.note.tags : {};
    // Recording again replaces the voice; what was written stays unless it was written anew.
    const { title = old.title, text = old.text, pictures = old.pictures } = note.tags;
    const cues = spans ? await session.cuesFor(spans, place?.uri) : [];
    const changes: NoteTags = {
      ...(replaced && { title, text, pictures }),
      ...(spans && { spans: undefined }),
      ...(cues.length > 0 && { cues }),
    };
    const file = Object.keys(changes).length > 0 ? retagNoteFile(note, changes) : parcel.file;
    const tags = { ...note.tags, ...changes };
    return {
      parcel: { id: parcel.id, file },
      note: { ...note, tags },
      pastedTags: note.tags,
      wait,
      place,
      replacedTitle: old.title,
    };
  }

  private async run(job: Job): Promise<string | undefined> {
    const { notes, view, session, author } = this.dependencies;
    const { parcel, note, pastedTags, wait, replacedTitle } = job;
    const tracked = job.place && trackPlace(job.place);
    return this.inTurn(async () => {
      const saved = await this.write(job);
      view.post({ type: 'saveResult', id: parcel.id, isSaved: saved !== undefined });
      if (!saved) return undefined;
      const { id, uri, existing } = saved;
      const { title } = existing?.note.tags ?? note.tags;
      await placeMarker(notes, { id, uri, title, replacedTitle }, tracked?.place);
      // Only a take that this window waited for tells its user's name.
      if (wait && !existing) await author.remember(note.tags.author);
      if (wait && !existing) session.end(wait);

      if (existing) await this.updateDetails(existing, pastedTags, tracked?.place.uri);
      else {
        warnIfIgnored(uri, tracked?.place.uri).catch((error: Error) => this.dependencies.log.warn(messageOf(error)));
        offerToRemoveCues(notes.store, saved, note.tags.cues, tracked?.place.uri);
        if (pastedTags.spans && isEnabled('recordCues') && !session.hasWatched(pastedTags.spans))
          notify(
            'info',
            l10n.t(
              'The note is saved, but this window did not follow all of its recording, so code that you pointed at meanwhile has no cue.',
            ),
          );
      }
      const pastes = [...this.pastes().filter(([other]) => other !== id), [id, fingerprintOf(pastedTags)]];
      await this.dependencies.workspaceState.update(PASTES_KEY, pastes.slice(-KEPT_PASTES));
      return id;
    }).finally(() => tracked?.dispose());
  }

  private async write(job: Job): Promise<(NoteFile & { existing?: StoredNote }) | undefined> {
    const { notes, log } = this.dependencies;
    const { parcel, note, place } = job;
    const usual = await folderToSave(notes.store.look(), place && fileBehind(place.uri));
    // The record command has already told of these.
    if (!job.wait) for (const problem of usual.problems) notify('warning', describeFolderProblem(problem));

    const folder = job.chosenFolder ?? usual.folder;
    if (!folder) return void this.offerRecovery(l10n.t('The note has nowhere to go, because no folder is open.'), job);
    try {
      const saved = await notes.store.add(parcel, note, folder, place?.uri);
      log.info(`Saved ${toUri(saved.uri).toString()}`);
      if (job.chosenFolder) await this.keepPlayable(folder, place);
      return saved;
    } catch (error) {
      log.error(`Could not write to ${toUri(folder).toString()}`, error);
      return void this.offerRecovery(
        l10n.t('The note could not be saved in {0}: {1}.', displayPath(folder), messageOf(error)),
        job,
      );
    }
  }

  /** The take is saved already, and has come again. */
  private async updateDetails(stored: StoredNote, pasted: NoteTags, source: Location | undefined): Promise<void> {
    const { store, index } = this.dependencies.notes;
    const earlier = this.pastes().find(([id]) => id === stored.id)?.[1];
    const { updated, disputed } = compareDetails(stored.note.tags, pasted, earlier);
    const apply = async (changes: NoteTags): Promise<void> => {
      const before = await store
        .retag(stored, () => changes)
        .catch((error) => {
          throw new Error(l10n.t('The changes were not saved, and the note is as it was: {0}', messageOf(error)));
        });
      showBriefly(l10n.t('The details of the saved note are updated.'));
      // The first search for its markers may be long, and must not hold up the next note.
      if ('title' in changes) void retitleMarkers(index, stored, source, before.title, changes.title);
    };
    if (Object.keys(updated).length > 0) await apply(updated);
    if (Object.keys(disputed).length === 0) return;
    notify(
      'warning',
      l10n.t(
        'This note is already saved as "{0}", with details that differ from the pasted ones.',
        titleOf(stored.note.tags),
      ),
      {
        [l10n.t('Use the pasted details')]: () => apply(disputed).catch((error) => notify('error', messageOf(error))),
        [l10n.t('Keep the saved ones')]: () => undefined,
      },
    );
  }

  private pastes(): [id: string, details: Fingerprint][] {
    return this.dependencies.workspaceState.get(PASTES_KEY, []);
  }

  private offerRecovery(message: string, job: Job): void {
    const retry = (chosenFolder = job.chosenFolder): Promise<unknown> =>
      this.run({ ...job, chosenFolder }).catch((error) => notify('error', messageOf(error)));
    notify('error', message, {
      [l10n.t('Retry')]: () => retry(),
      [l10n.t('Choose another folder')]: async () => {
        const options = { canSelectFiles: false, canSelectFolders: true, openLabel: l10n.t('Save here') };
        const [chosenFolder] = (await vscode.window.showOpenDialog(options)) ?? [];
        if (chosenFolder) await retry(chosenFolder);
        else this.offerRecovery(message, job);
      },
      [l10n.t('Download')]: async () => {
        const answer = await this.dependencies.view.request('download', {
          name: `${markerText(job.parcel.id)}.mp3`,
          file: job.parcel.file,
        });
        if (typeof answer === 'string') this.offerRecovery(describeRequestFailure(answer), job);
      },
    });
  }

  private async keepPlayable(folder: Location, place: Place | undefined): Promise<void> {
    const { store } = this.dependencies.notes;
    const searched = await foldersToSearch(store.look(), place && fileBehind(place.uri));
    if (searched.folders.some((each) => isSameLocation(each, folder))) return;
    await store.rememberFolder(folder);
    notify(
      'info',
      l10n.t(
        'The note plays for you from {0}. For teammates to hear it, point voiceAnnotation.dirPath there.',
        displayPath(folder),
      ),
      {
        [l10n.t('Open settings')]: () =>
          vscode.commands.executeCommand('workbench.action.openWorkspaceSettings', 'voiceAnnotation.dirPath'),
      },
    );
  }
}
