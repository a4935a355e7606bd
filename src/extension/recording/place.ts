import * as vscode from 'vscode';
import { MAX_PLACEMENT_LENGTH } from '../../core/basics/limits';
import { isInside, type Location } from '../../core/basics/location';
import { followLine, replacesLine } from '../../core/markers/textChanges';
import { toUri } from '../host/uris';
import { findPlacement, type MarkedLine } from '../notes/insertMarker';
import type { MarkerPlacer } from '../notes/markerPlacer';

/** Where a marker is to go: above a line, or instead of the markers of another note. */
export interface Place extends MarkedLine {
  uri: Location;
  replacesId?: string;
}

export function placeAtCursor(): Place | undefined {
  const editor =
    vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors.find((each) => each.viewColumn !== undefined);
  return editor && { uri: editor.document.uri, line: editor.selection.start.line };
}

export interface TrackedPlace {
  readonly place: Place;
  dispose(): void;
}

const READ_AHEAD_AFTER_MS = 500;

/**
 * A copy of `start` that stays on its line of code through edits and renames, until disposed.
 * Meanwhile a `placer` reads the file's syntax ahead, so that the marker does not wait for it.
 */
export function trackPlace(start: Place, placer?: MarkerPlacer): TrackedPlace {
  const place = { ...start };
  const isItsDocument = (document: vscode.TextDocument): boolean =>
    document.uri.toString() === toUri(place.uri).toString();
  const textColumnIn = (document?: vscode.TextDocument): number =>
    document && place.line < document.lineCount ? document.lineAt(place.line).firstNonWhitespaceCharacterIndex : 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const readAhead = (document: vscode.TextDocument): void => {
    clearTimeout(timer);
    if (placer)
      timer = setTimeout(() => void findPlacement(placer, document, place).catch(() => undefined), READ_AHEAD_AFTER_MS);
  };

  const opened = vscode.workspace.textDocuments.find(isItsDocument);
  const text = opened?.getText();
  if (text !== undefined && text.length <= MAX_PLACEMENT_LENGTH) place.origin ??= { text, line: place.line };
  let textColumn = textColumnIn(opened);
  if (opened) readAhead(opened);

  const listeners = vscode.Disposable.from(
    { dispose: () => clearTimeout(timer) },
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isItsDocument(document) || contentChanges.length === 0) return;
      place.isLost ||= replacesLine(place.line, contentChanges, textColumn);
      place.line = followLine(place.line, contentChanges, textColumn);
      textColumn = textColumnIn(document);
      readAhead(document);
    }),
    // Nothing tells of the changes to a file that is not open.
    vscode.workspace.onDidCloseTextDocument(
      (document) => (place.isLost ||= document.isClosed && isItsDocument(document)),
    ),
    vscode.workspace.onDidRenameFiles(({ files }) => {
      const renamed = files.find(({ oldUri }) => isInside(place.uri, oldUri));
      if (renamed)
        place.uri = renamed.newUri.with({
          path: renamed.newUri.path + place.uri.path.slice(renamed.oldUri.path.length),
        });
    }),
  );
  return { place, dispose: () => void listeners.dispose() };
}
