import * as vscode from 'vscode';
import { formatSize, messageOf } from '../../core/basics/format';
import { MAX_PLACEMENT_LENGTH } from '../../core/basics/limits';
import type { Location } from '../../core/basics/location';
import { findMarkers, markerText } from '../../core/markers/marker';
import { documentsOf, loadedDocument } from '../host/documents';
import { hostFiles, isWritable } from '../host/files';
import { type NextSteps, notify, showBriefly } from '../host/notifications';
import { displayPath, toUri } from '../host/uris';
import { insertMarker } from '../notes/insertMarker';
import type { Notes } from '../notes/noteIndex';
import type { Placed } from '../notes/placerMessages';
import { revealMarker } from '../notes/revealMarker';
import { renaming, rewriteMarkers, updateTours } from '../notes/rewriteMarkers';
import { type Place, placeAtCursor } from './place';

const { l10n } = vscode;

export interface SavedNote {
  id: string;
  uri: Location;
  title?: string;
  /** The title of the note that this one replaces. */
  replacedTitle?: string;
}

/** The second half of saving. The audio is safe by now, so every failure only offers other ways to a marker. */
export async function placeMarker(notes: Notes, saved: SavedNote, place: Place | undefined): Promise<void> {
  const path = displayPath(saved.uri);
  const copyMarker: NextSteps = { [l10n.t('Copy marker')]: () => vscode.env.clipboard.writeText(markerText(saved.id)) };
  try {
    if (!place) throw new Error(l10n.t('no file is open'));
    const document = await openDocument(place.uri);
    if (findMarkers(document.getText()).some(({ id }) => id === saved.id)) {
      await revealMarker({ ...place, id: saved.id });
      showBriefly(l10n.t('The note is saved, and its marker is already in this file.'));
    } else if (await replaceMarkers(document, saved, place)) {
      // The first search for them may be long, and must not hold up the next note.
      void updateTours(notes.index, place.replacesId ?? '', renaming(saved.replacedTitle, saved.title, saved.id));
      showBriefly(l10n.t('Voice note saved. Hover its marker to hear it.'));
    } else {
      const { placement, isLineGone } = await insertMarker(notes.placer, document, place, saved);
      const file = displayPath(document.uri);
      if (typeof placement === 'string') return notify('warning', describeRefusal(placement, path), copyMarker);
      showBriefly(
        vscode.window.visibleTextEditors.some((editor) => editor.document === document)
          ? l10n.t('Voice note saved. Hover its marker to hear it.')
          : l10n.t('Voice note saved. Its marker is in {0}.', file),
      );
      if (isLineGone)
        notify(
          'warning',
          l10n.t('The line that this note was about has gone from {0}. Its marker stands where that line was.', file),
          {
            [l10n.t('Show the marker')]: () => revealMarker({ uri: document.uri, line: placement.line, id: saved.id }),
          },
        );
    }
  } catch (error) {
    notify(
      'warning',
      l10n.t('The note is saved as {0}, but its marker could not be inserted: {1}.', path, messageOf(error)),
      {
        [l10n.t('Try again at the cursor')]: () => placeMarker(notes, saved, placeAtCursor()),
        ...copyMarker,
      },
    );
  }
}

function describeRefusal(refusal: Extract<Placed['placement'], string>, path: string): string {
  switch (refusal) {
    case 'no-comments':
      return l10n.t(
        'The note is saved as {0}. A comment would break this file, whose format has none, so put the marker somewhere else.',
        path,
      );
    case 'unknown-format':
      return l10n.t(
        'The note is saved as {0}. The format of this file is unknown and a marker might break it, so put the marker in a comment yourself.',
        path,
      );
    case 'no-safe-line':
      return l10n.t(
        'The note is saved as {0}. A comment would change this file on every line, so put the marker somewhere else.',
        path,
      );
    case 'too-large':
      return l10n.t(
        'The note is saved as {0}. This file is too large to find a safe line in (the limit is {1}), so put the marker in a comment yourself.',
        path,
        formatSize(MAX_PLACEMENT_LENGTH),
      );
  }
}

async function replaceMarkers(
  document: vscode.TextDocument,
  { id, title, replacedTitle }: SavedNote,
  place: Place,
): Promise<boolean> {
  if (place.replacesId === undefined) return false;
  const isReplaced = await rewriteMarkers(
    await documentsOf(document.uri),
    place.replacesId,
    renaming(replacedTitle, title, id),
  );
  return isReplaced && revealMarker({ ...place, id });
}

async function openDocument(uri: Location): Promise<vscode.TextDocument> {
  const [open, isFile] = [loadedDocument(uri), isWritable(uri) !== undefined];
  if (open && (open.isDirty || !isFile)) return open;
  // A document lingers after its file is deleted, and opening a closed untitled one would make a new one.
  if (!isFile || !(await hostFiles.stat(uri))) throw new Error(l10n.t('{0} is gone', displayPath(uri)));
  return vscode.workspace.openTextDocument(toUri(uri));
}
