import * as vscode from 'vscode';
import { registerCues } from './tours/register';
import { VisitLog } from './recording/visitLog';
import { registerEditing } from './editing/register';
import { registerFirstUse } from './firstUse/register';
import { NoteIndex } from './notes/noteIndex';
import { registerLibrary } from './library/register';
import { MarkerTracker } from './notes/markerTracker';
import { NoteResolver } from './notes/noteResolver';
import { registerMarkers } from './markers/register';
import { Playback } from './playback/playback';
import { registerPlayback } from './playback/register';
import { Author } from './recording/author';
import { Awaiting } from './recording/awaiting';
import { Importer } from './recording/importer';
import { NoteSaver } from './recording/noteSaver';
import { registerRecording } from './recording/register';
import { NoteFolders } from './notes/noteFolders';
import { NoteStore } from './notes/noteStore';
import { PanelView } from './host/panelView';

export function activate(context: vscode.ExtensionContext): void {
  const own = <T extends vscode.Disposable>(disposable: T): T => {
    context.subscriptions.push(disposable);
    return disposable;
  };
  const { extensionUri, globalState, workspaceState } = context;

  const log = own(vscode.window.createOutputChannel('Voice Annotation', { log: true }));
  const folders = new NoteFolders(workspaceState);
  const store = own(new NoteStore(folders));
  const tracker = own(new MarkerTracker());
  const resolver = new NoteResolver(tracker, store);
  const index = own(new NoteIndex({ tracker, store, folders, log }));
  const view = own(new PanelView(extensionUri, log));
  const playback = own(new Playback(view));
  const awaiting = own(new Awaiting());
  const author = new Author(globalState);
  const visits = own(new VisitLog(awaiting));
  const saver = own(new NoteSaver({ view, store, folders, awaiting, visits, log }));
  const importer = new Importer({ extensionUri, view, saver, author });

  own(registerMarkers({ tracker, store, playback, view, awaiting }));
  own(registerPlayback({ view, playback, resolver, globalState }));
  own(registerRecording({ context, view, store, folders, playback, awaiting, author, saver, importer, resolver }));
  own(registerEditing({ view, store, index, playback, importer, resolver }));
  own(registerCues({ view, store, playback, resolver, index, saver }));
  own(registerLibrary({ index, tracker, store, folders, playback, workspaceState, log }));
  own(registerFirstUse(context, saver));
}
