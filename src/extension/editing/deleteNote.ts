import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import type { Location } from '../../core/basics/location';
import { findMarkers } from '../../core/markers/marker';
import { documentsOf } from '../host/documents';
import { hasTrash } from '../host/files';
import { notify, showBriefly } from '../host/notifications';
import { displayPath, rootOf } from '../host/uris';
import type { NoteReference } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import { titleOf } from '../notes/noteLabels';
import { describeUnread } from '../notes/problems';
import { documentsMarking, removal, rewriteAndSave, rewriteMarkers } from '../notes/rewriteMarkers';
import type { Playback } from '../playback/playback';

const { l10n } = vscode;

/** Deletes a note and all its markers. For a note that is missing, only the marker is left to remove. */
export async function deleteNote(
  { store, index }: Notes,
  playback: Playback,
  { id, uri: source }: NoteReference,
): Promise<void> {
  const { result } = await store.find(id, source);
  let areMarkersTouched = false;
  try {
    if (result.kind === 'missing') {
      if (source) await rewriteMarkers(await documentsOf(source), id, removal());
      return;
    }
    // Here `uri` may be a folder that could not be listed.
    if (result.kind === 'unreadable') throw new Error(result.reason);

    const file = { id, uri: result.uri };
    const tags = result.kind === 'note' ? result.note.tags : {};
    // With no watcher the index may be behind, and a marker that it missed would be left broken.
    index.reset();
    const contents = await index.contents();
    if (!contents) return;
    const failed = contents.unread.find(({ kind }) => kind === 'failed');
    const doubted = failed ?? contents.unread[0];
    const documents = await documentsMarking(file, source, contents);
    const markerCount = documents
      .flatMap((document) => findMarkers(document.getText()))
      .filter((marker) => marker.id === id).length;
    const explanation = [
      l10n.t('This deletes {0} and removes its markers ({1}).', displayPath(file.uri), markerCount),
      !rootOf(file.uri) && l10n.t('The file is outside the workspace, where other projects may use it.'),
      doubted && l10n.t('A marker may be left where nothing could be read: {0}.', describeUnread(doubted)),
    ];
    const question = l10n.t('Delete "{0}"?', titleOf(tags));
    if (!(await confirmDeletion(question, explanation.filter(Boolean).join(' '), [file.uri]))) return;

    // Markers first: that half can be undone, and a note without markers breaks nothing.
    const versions = documents.map(({ version }) => version);
    await rewriteAndSave(documents, id, removal(tags.title)).finally(
      () => (areMarkersTouched = documents.some(({ version }, at) => version !== versions[at])),
    );
    await store.delete(file);
    playback.unload(id);
    showBriefly(l10n.t('Voice note deleted.'));
  } catch (error) {
    const undo = areMarkersTouched
      ? ` ${l10n.t('Its markers were removed in the editor, where Undo brings them back.')}`
      : '';
    notify('error', l10n.t('The note was not deleted: {0}.', messageOf(error)) + undo);
  }
}

export async function confirmDeletion(question: string, explanation: string, files: Location[]): Promise<boolean> {
  const fate = files.every(hasTrash)
    ? l10n.t('You can restore the audio from the trash.')
    : l10n.t('Deleting is permanent here: there is no trash. Only audio that was committed can be restored.');
  const options = { modal: true, detail: `${explanation}\n\n${fate}` };
  return (await vscode.window.showWarningMessage(question, options, l10n.t('Delete'))) !== undefined;
}
