import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { findMarkers } from '../../core/markers/marker';
import { titleOf } from '../notes/noteLabels';
import { notify, showBriefly } from '../host/notifications';
import type { NoteIndex } from '../notes/noteIndex';
import type { NoteReference } from '../notes/noteArgument';
import { documentsOf } from '../notes/revealMarker';
import type { Playback } from '../playback/playback';
import type { NoteStore } from '../notes/noteStore';
import { displayPath, isInWorkspace } from '../host/uris';
import { confirmDeletion } from './confirmDeletion';
import { documentsMarking, removal, rewriteAndSave, rewriteMarkers } from '../notes/rewriteMarkers';

const { l10n } = vscode;

interface Dependencies {
  store: NoteStore;
  index: NoteIndex;
  playback: Playback;
}

/** Deletes a note and all its markers. For a note that is missing, only the marker is left to remove. */
export async function deleteNote(
  { store, index, playback }: Dependencies,
  { id, uri: source }: NoteReference,
): Promise<void> {
  const { result } = await store.find(id, source);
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
    const documents = await documentsMarking(file, source, index);
    if (!documents) return;
    const markerCount = documents
      .flatMap((document) => findMarkers(document.getText()))
      .filter((marker) => marker.id === id).length;
    const explanation = [
      l10n.t('This deletes {0} and removes its markers ({1}).', displayPath(file.uri), markerCount),
      !isInWorkspace(file.uri) && l10n.t('The file is outside the workspace, where other projects may use it.'),
    ];
    if (
      !(await confirmDeletion(l10n.t('Delete "{0}"?', titleOf(tags)), explanation.filter(Boolean).join(' '), [
        file.uri,
      ]))
    )
      return;

    // Markers first: that half can be undone, and a note without markers breaks nothing.
    await rewriteAndSave(documents, id, removal(tags.title));
    await store.delete(file);
    if (playback.session?.stored.id === id) playback.unload();
    showBriefly(l10n.t('Voice note deleted.'));
  } catch (error) {
    notify('error', l10n.t('The note was not deleted: {0}.', messageOf(error)));
  }
}
