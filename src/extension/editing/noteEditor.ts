import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { locationKey } from '../../core/basics/location';
import { pathsOf } from '../../core/cues/cue';
import { isMp3 } from '../../core/note/noteFile';
import type { NoteTags } from '../../core/note/tags';
import type { FromView, MessageOf } from '../../core/protocol/messages';
import { corrected } from '../../core/transcript/correction';
import { textOf } from '../../core/transcript/transcript';
import type { NoteFile, StoredNote } from '../../core/workspace/readNote';
import { notify, showBriefly } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { describeRequestFailure } from '../host/panelView';
import { type NoteReference, toArgument } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import { retitleMarkers } from '../notes/rewriteMarkers';
import type { Playback } from '../playback/playback';
import { detailsOf } from '../playback/playerNote';

const { l10n, commands } = vscode;

/** Shows a note's details in the view's form, and writes the changes to its tags. */
export class NoteEditor {
  /** The notes whose forms are open, by the key that the view was given. */
  private readonly open = new Map<string, { file: NoteFile; reference: NoteReference; durationMs: number }>();

  constructor(
    private readonly notes: Notes,
    private readonly playback: Playback,
    private readonly view: PanelChannel,
  ) {
    view.on('edited', (message) => this.save(message));
    view.on('editClosed', ({ key, next }) => {
      const reference = this.open.get(key)?.reference;
      this.open.delete(key);
      if (next !== 'otherForm') void commands.executeCommand('workbench.action.focusActiveEditorGroup');
      if (next === 'recordAgain' && reference)
        void commands.executeCommand('voiceAnnotation.recordAgain', toArgument(reference));
    });
  }

  async edit({ id, uri, note }: StoredNote, reference: NoteReference): Promise<void> {
    if (!isMp3(note)) {
      const message = l10n.t(
        'Only an MP3 can hold a title, text and pictures, and this note is {0}. Importing it makes a new note, and leaves this file alone.',
        note.codec,
      );
      notify('info', message, {
        [l10n.t('Import as a new note')]: () =>
          commands.executeCommand('voiceAnnotation.import', toArgument({ ...reference, file: uri })),
      });
      return;
    }
    const key = locationKey(uri);
    this.open.set(key, { file: { id, uri }, reference, durationMs: note.durationMs });
    const form = {
      key,
      details: detailsOf(note.tags),
      transcript: textOf(note.tags.transcript),
      cuePaths: pathsOf(note.tags.cues),
    };
    const answer = (await this.view.show({ takeFocus: true })) ? await this.view.request('edit', form) : 'not-ready';
    if (typeof answer === 'string') notify('error', describeRequestFailure(answer));
  }

  private async save({ key, changes, transcript, removesCues }: MessageOf<FromView, 'edited'>): Promise<void> {
    const { file, reference, durationMs = 0 } = this.open.get(key) ?? {};
    let before: NoteTags;
    try {
      if (!file) throw new Error(l10n.t('Open Edit on the note again.'));
      before = await this.notes.store.retag(file, (tags) => ({
        ...changes,
        ...(transcript !== undefined && correctionOf(tags, transcript, durationMs)),
        ...(removesCues && { cues: undefined }),
      }));
    } catch (error) {
      this.view.post({ type: 'editResult', key, isSaved: false });
      notify('error', l10n.t('The changes were not saved, and the note is as it was: {0}', messageOf(error)));
      return;
    }
    this.view.post({ type: 'editResult', key, isSaved: true });
    this.playback.unload(file.id);
    await retitleMarkers(this.notes.index, file, reference?.uri, before.title, changes.title ?? before.title);
    showBriefly(l10n.t('Changes saved.'));
  }
}

/** A transcript that no machine made is not labelled as one. */
function correctionOf(tags: NoteTags, text: string, durationMs: number): NoteTags {
  const transcript = corrected(tags.transcript, text, durationMs);
  const wasMachineMade = tags.transcript !== undefined && tags.transcriptState !== undefined;
  return { transcript, transcriptState: !transcript ? 'removed' : wasMachineMade ? 'corrected' : undefined };
}
