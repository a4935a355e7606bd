import * as vscode from 'vscode';
import { isInside, type Location } from '../../core/basics/location';
import { followLine } from '../../core/markers/textChanges';
import { toUri } from '../host/uris';

/** Where a marker is to go: above a line, or instead of the markers of another note. */
export interface Place {
  uri: Location;
  line: number;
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

/** A copy of `start` that stays on its line of code through edits and renames, until disposed. */
export function trackPlace(start: Place): TrackedPlace {
  const place = { ...start };
  const isItsDocument = (document: vscode.TextDocument): boolean =>
    document.uri.toString() === toUri(place.uri).toString();
  const textColumnIn = (document?: vscode.TextDocument): number =>
    document && place.line < document.lineCount ? document.lineAt(place.line).firstNonWhitespaceCharacterIndex : 0;
  let textColumn = textColumnIn(vscode.workspace.textDocuments.find(isItsDocument));

  const listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isItsDocument(document)) return;
      place.line = followLine(place.line, contentChanges, textColumn);
      textColumn = textColumnIn(document);
    }),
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
