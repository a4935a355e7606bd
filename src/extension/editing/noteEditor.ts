import * as vscode from 'vscode';
import { equalBytes } from '../../core/basics/bytes';
import { pathsOf } from '../../core/cues/cue';
import { messageOf } from '../../core/basics/format';
import { isMp3 } from '../../core/note/noteFile';
import type { NoteTags } from '../../core/note/tags';
import type { Details, FromView, MessageOf } from '../../core/protocol/messages';
import { notify, showBriefly } from '../host/notifications';
import { describeViewNotReady } from '../notes/problems';
import type { NoteIndex } from '../notes/noteIndex';
import { type NoteReference, toArgument } from '../notes/noteArgument';
import { detailsOf } from '../playback/playerNote';
import type { Playback } from '../playback/playback';
import { audioAt, type Importer } from '../recording/importer';
import type { NoteStore } from '../notes/noteStore';
import type { StoredNote } from '../notes/storedNote';
import type { PanelView } from '../host/panelView';
import { documentsMarking, renaming, rewriteAndSave } from '../notes/rewriteMarkers';
import { writeTags } from '../notes/writeTags';

const { l10n } = vscode;

export interface EditorDependencies {
  view: PanelView;
  store: NoteStore;
  index: NoteIndex;
  playback: Playback;
  importer: Importer;
}

/** Shows a note's details in the view's form, and writes the changes to its tags. */
export class NoteEditor implements vscode.Disposable {
  private editing?: { requestId: number; stored: StoredNote; reference: NoteReference };
  private lastRequestId = 0;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly dependencies: EditorDependencies) {
    const { view } = dependencies;
    this.listeners = vscode.Disposable.from(
      view.on('edited', (message) => this.save(message)),
      view.onAction('cancelEdit', () => this.close()),
      view.onAction('recordAgain', () => {
        const reference = this.editing?.reference;
        this.close();
        return reference && vscode.commands.executeCommand('voiceAnnotation.recordAgain', toArgument(reference));
      }),
    );
  }

  async edit(stored: StoredNote, reference: NoteReference): Promise<void> {
    const { view, importer } = this.dependencies;
    if (!isMp3(stored.note)) {
      const place = reference.uri && { uri: reference.uri, line: reference.line ?? 0, replacesId: stored.id };
      notify(
        'info',
        l10n.t(
          'Only an MP3 can hold a title, text and pictures, and this note is {0}. Importing it makes a new note, and leaves this file alone.',
          stored.note.codec,
        ),
        {
          [l10n.t('Import as a new note')]: () => importer.import({ ...audioAt(stored.uri), name: stored.id }, place),
        },
      );
      return;
    }
    if (!(await view.show({ takeFocus: true }))) {
      notify('error', describeViewNotReady());
      return;
    }
    this.editing = { requestId: ++this.lastRequestId, stored, reference };
    const { tags } = stored.note;
    view.post({ type: 'edit', requestId: this.lastRequestId, details: detailsOf(tags), cuePaths: pathsOf(tags.cues) });
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async save({ requestId, details, removesCues }: MessageOf<FromView, 'edited'>): Promise<void> {
    const { store, index, playback } = this.dependencies;
    if (this.editing?.requestId !== requestId) return;
    const { stored, reference } = this.editing;
    const changes = changedTags(detailsOf(stored.note.tags), details);
    if (removesCues) changes.cues = undefined;
    try {
      if (Object.keys(changes).length > 0) await writeTags(store, stored, changes);
    } catch (error) {
      notify('error', l10n.t('The changes were not saved, and the note is as it was: {0}', messageOf(error)));
      return;
    }
    this.close();
    if (playback.session?.stored.id === stored.id) playback.unload();

    if (changes.title !== undefined) {
      const documents = (await documentsMarking(stored, reference.uri, index)) ?? [];
      await rewriteAndSave(documents, stored.id, renaming(stored.note.tags.title, changes.title)).catch((error) =>
        notify('warning', l10n.t('The note is saved, but its comment still has the old title: {0}.', messageOf(error))),
      );
    }
    showBriefly(l10n.t('Changes saved.'));
  }

  private close(): void {
    this.editing = undefined;
    this.dependencies.view.post({ type: 'closeEditor' });
    void vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  }
}

function changedTags(before: Details, after: Details): NoteTags {
  const changes: NoteTags = {};
  for (const name of ['title', 'text'] as const) if (after[name] !== before[name]) changes[name] = after[name].trim();
  const hasSamePictures =
    before.pictures.length === after.pictures.length &&
    before.pictures.every(({ bytes }, index) => equalBytes(bytes, after.pictures[index]?.bytes ?? bytes));
  if (!hasSamePictures) changes.pictures = after.pictures;
  return changes;
}
