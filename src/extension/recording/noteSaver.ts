import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { locationKey } from '../../core/basics/location';
import { formatSize, messageOf } from '../../core/basics/format';
import { MAX_NOTE_BYTES } from '../../core/basics/limits';
import { markerText } from '../../core/markers/marker';
import { isMp3, type Note, readNoteFile, retagNoteFile } from '../../core/note/noteFile';
import type { NoteTags } from '../../core/note/tags';
import type { Parcel, ParcelProblem } from '../../core/protocol/parcel';
import type { VisitLog } from './visitLog';
import { notify } from '../host/notifications';
import { describeFolderProblem, describeViewNotReady } from '../notes/problems';
import { Lookup } from '../notes/lookup';
import type { NoteFolders } from '../notes/noteFolders';
import type { NoteStore } from '../notes/noteStore';
import type { NoteFile } from '../notes/storedNote';
import { displayPath } from '../host/uris';
import type { PanelView } from '../host/panelView';
import type { Awaiting } from './awaiting';
import { type Place, trackPlace } from './place';
import { placeMarker, type SavedNote } from './placeMarker';

const { l10n } = vscode;

interface Dependencies {
  view: PanelView;
  store: NoteStore;
  folders: NoteFolders;
  awaiting: Awaiting;
  visits: VisitLog;
  log: vscode.LogOutputChannel;
}

export interface Saved {
  file: NoteFile;
  tags: NoteTags;
  /** The file that was to get the marker. */
  source?: vscode.Uri;
}

interface Job {
  parcel: Parcel;
  note: Note;
  replacedTitle?: string;
  place?: Place;
  chosenFolder?: vscode.Uri;
}

/** Where every route ends: it writes the file first and the marker second. */
export class NoteSaver implements vscode.Disposable {
  /** One at a time, so that a parcel pasted twice in a row finds its first copy. */
  private readonly queue = pLimit(1);
  private readonly saves = new vscode.EventEmitter<Saved>();
  readonly onDidSave = this.saves.event;

  constructor(private readonly dependencies: Dependencies) {}

  async save(parcel: Parcel | ParcelProblem, place: Place | undefined): Promise<void> {
    if (parcel === 'too-large' || (parcel !== 'damaged' && parcel.file.length > MAX_NOTE_BYTES)) {
      notify(
        'error',
        l10n.t('This note is over the {0} limit. Remove some pictures and save it again.', formatSize(MAX_NOTE_BYTES)),
      );
      return;
    }
    const note = parcel === 'damaged' ? parcel : readNoteFile(parcel.file);
    if (parcel === 'damaged' || typeof note === 'string' || !isMp3(note)) {
      notify(
        'error',
        l10n.t(
          'The recording arrived damaged. The recorder still has it: choose Save to project there again, or Download.',
        ),
      );
      return;
    }
    const { store, visits } = this.dependencies;
    const replaced =
      place?.replacesId === undefined ? undefined : (await store.find(place.replacesId, place.uri)).result;
    const old = replaced?.kind === 'note' ? replaced.note.tags : {};
    // Recording again replaces the voice; what was written stays unless it was written anew.
    const { title = old.title, text = old.text, pictures = old.pictures, spans } = note.tags;
    const cues = spans ? await visits.cuesFor(spans) : [];
    const changes: NoteTags = {
      ...(replaced && { title, text, pictures }),
      ...(spans && { spans: undefined }),
      ...(cues.length > 0 && { cues }),
    };
    const file = Object.keys(changes).length > 0 ? retagNoteFile(note, changes) : parcel.file;
    await this.run({
      parcel: { id: parcel.id, file },
      note: { ...note, tags: { ...note.tags, ...changes } },
      place,
      replacedTitle: old.title,
    });
  }

  dispose(): void {
    this.saves.dispose();
  }

  private async run(job: Job): Promise<void> {
    const { view, awaiting } = this.dependencies;
    const tracked = job.place && trackPlace(job.place);
    await this.queue(async () => {
      const saved = await this.write(job);
      view.post({ type: 'saveResult', id: job.parcel.id, isSaved: saved !== undefined });
      if (!saved) return;
      await placeMarker(saved, tracked?.place);
      this.saves.fire({ file: saved, tags: job.note.tags, source: tracked?.place.uri });
      awaiting.end();
    }).finally(() => tracked?.dispose());
  }

  private async write(job: Job): Promise<SavedNote | undefined> {
    const { store, folders, awaiting, log } = this.dependencies;
    const { parcel, note, place } = job;
    const usual = await folders.toSave(place?.uri);
    // The record command has already told of these.
    if (!awaiting.isActive) for (const problem of usual.problems) notify('warning', describeFolderProblem(problem));

    const folder = job.chosenFolder ?? usual.folder;
    if (!folder) {
      this.offerRecovery(l10n.t('The note has nowhere to go, because no folder is open.'), job);
      return undefined;
    }
    try {
      const { id, uri } = await store.add(parcel.id, parcel.file, note.audio, folder, place?.uri);
      log.info(`Saved ${uri.toString()}`);
      if (job.chosenFolder) await this.keepPlayable(folder, place);
      return { id, uri, title: note.tags.title, replacedTitle: job.replacedTitle };
    } catch (error) {
      log.error(`Could not write to ${folder.toString()}`, error);

      this.offerRecovery(
        l10n.t('The note could not be saved in {0}: {1}.', displayPath(folder), messageOf(error)),
        job,
      );
      return undefined;
    }
  }

  private offerRecovery(message: string, job: Job): void {
    notify('error', message, {
      [l10n.t('Retry')]: () => this.run(job),
      [l10n.t('Choose another folder')]: async () => {
        const options = { canSelectFiles: false, canSelectFolders: true, openLabel: l10n.t('Save here') };
        const [chosenFolder] = (await vscode.window.showOpenDialog(options)) ?? [];
        if (chosenFolder) await this.run({ ...job, chosenFolder });
        else this.offerRecovery(message, job);
      },
      [l10n.t('Download')]: async () => {
        const { view } = this.dependencies;
        if (await view.start())
          view.post({ type: 'download', name: `${markerText(job.parcel.id)}.mp3`, file: job.parcel.file });
        else this.offerRecovery(describeViewNotReady(), job);
      },
    });
  }

  private async keepPlayable(folder: vscode.Uri, place: Place | undefined): Promise<void> {
    const { folders } = this.dependencies;
    const searched = await folders.toSearch(place?.uri, new Lookup());
    if (searched.folders.some((each) => locationKey(each) === locationKey(folder))) return;
    await folders.rememberChoice(folder);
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
