import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import { registerBrokenMarkers } from './brokenMarkers';
import { registerCodeLens } from './codeLens';
import { registerDecorations } from './decorations';
import { registerHover } from './hover';
import type { MarkerTracker } from '../notes/markerTracker';
import { Surveys } from './surveys';

export function registerMarkers(dependencies: Parameters<typeof registerHover>[0]): vscode.Disposable {
  const { tracker, store } = dependencies;
  const surveys = new Surveys(store, tracker);
  return vscode.Disposable.from(
    surveys,
    registerDecorations(tracker),
    registerHover(dependencies),
    registerCodeLens(tracker, surveys),
    registerBrokenMarkers(tracker, surveys),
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
