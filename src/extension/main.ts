import * as vscode from 'vscode';
import type { VoiceAnnotationApi } from '../../api';
import { createApi } from './api';
import { registerChatTool } from './chatTool';
import { registerEditing } from './editing/register';
import { registerFirstUse } from './firstUse/register';
import { PanelView } from './host/panelView';
import { registerLibrary } from './library/register';
import { registerMarkers } from './markers/register';
import { MarkerPlacer } from './notes/markerPlacer';
import { MarkerTracker } from './notes/markerTracker';
import { NoteIndex } from './notes/noteIndex';
import { NoteStore } from './notes/noteStore';
import { Playback } from './playback/playback';
import { toPlayerNote } from './playback/playerNote';
import { registerPlayback } from './playback/register';
import { registerRecording } from './recording/register';
import { registerTours } from './tours/register';
import { registerTranscripts } from './transcripts/register';

export function activate(context: vscode.ExtensionContext): VoiceAnnotationApi {
  const own = <T extends vscode.Disposable>(disposable: T): T => {
    context.subscriptions.push(disposable);
    return disposable;
  };

  const log = own(vscode.window.createOutputChannel('Voice Annotation', { log: true }));
  const view = own(new PanelView(context.extensionUri, log)).channel;
  const store = own(new NoteStore(context.workspaceState));
  const tracker = own(new MarkerTracker());
  const notes = {
    store,
    tracker,
    index: own(new NoteIndex(store, tracker, log, context.storageUri)),
    placer: own(new MarkerPlacer(context.extensionUri)),
  };
  const playback = own(new Playback(view, toPlayerNote));
  own(registerPlayback(notes, playback, view, context.globalState));

  own(registerMarkers(notes, playback, view));
  const { importer } = own(registerRecording(notes, playback, view, context, log));
  own(registerEditing(notes, playback, view, log));
  own(registerLibrary(notes, context.workspaceState));
  own(registerTours(notes, playback, view, context.workspaceState));
  own(registerTranscripts(notes, playback, view, context));
  own(registerFirstUse(store, context));

  const api = createApi(notes, playback, importer);
  own(registerChatTool(api));
  return api;
}
