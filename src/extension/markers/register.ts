import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import type { PanelChannel } from '../host/panelChannel';
import type { MarkerTracker } from '../notes/markerTracker';
import type { Notes } from '../notes/noteIndex';
import type { Playback } from '../playback/playback';
import { registerBrokenMarkers } from './brokenMarkers';
import { registerCodeLens } from './codeLens';
import { registerDecorations } from './decorations';
import { DocumentNotes } from './documentNotes';
import { registerHover } from './hover';
import { registerReadAhead } from './readAhead';

export function registerMarkers(notes: Notes, playback: Playback, view: PanelChannel): vscode.Disposable {
  const { tracker } = notes;
  const documentNotes = new DocumentNotes(notes);
  return vscode.Disposable.from(
    documentNotes,
    registerDecorations(tracker),
    registerHover(notes, playback, view),
    registerCodeLens(tracker, documentNotes),
    registerBrokenMarkers(tracker, documentNotes),
    registerReadAhead(tracker, documentNotes, view),
    registerContext(tracker),
  );
}

/** Keeps the commands that need a marker out of the Command Palette in a file that has none. */
function registerContext(tracker: MarkerTracker): vscode.Disposable {
  const setHasMarkers = contextKey('editorHasMarkers');
  const update = (): void => {
    const editor = vscode.window.activeTextEditor;
    setHasMarkers(editor !== undefined && tracker.markersIn(editor.document).length > 0);
  };
  update();
  return vscode.Disposable.from(tracker.onDidChange(update), vscode.window.onDidChangeActiveTextEditor(update));
}
