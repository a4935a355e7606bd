import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import type { PanelChannel } from '../host/panelChannel';
import { VIEW_ID } from '../host/panelView';
import { referenceOrExplain } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import type { Playback } from '../playback/playback';
import { Author } from './author';
import { cuePathOf, watchEditor } from './cues';
import { Importer } from './importer';
import { registerImport } from './importRoutes';
import { NoteSaver } from './noteSaver';
import { registerPaste } from './paste';
import { placeAtCursor, trackPlace } from './place';
import { RecorderLauncher } from './recorderLauncher';
import { RecordingSession } from './recordingSession';

const { l10n } = vscode;

export function registerRecording(
  notes: Notes,
  playback: Playback,
  view: PanelChannel,
  context: vscode.ExtensionContext,
  log: vscode.LogOutputChannel,
): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const session = new RecordingSession({ trackPlace, watchEditor, cuePathOf });
  const author = new Author(context.globalState);
  const saver = new NoteSaver({ notes, view, session, author, workspaceState: context.workspaceState, log });
  const launcher = new RecorderLauncher({ context, view, store: notes.store, session, author });
  const record = (place = placeAtCursor()): Promise<void> => {
    playback.stop();
    return launcher.launch(place);
  };

  return vscode.Disposable.from(
    session,
    registerStatus(session),
    registerPaste(notes.store, view, saver, session),
    registerImport(view, new Importer({ extensionUri: context.extensionUri, view, saver, author })),
    session.onDidChange(() => (playback.mutesHovers = session.current !== undefined)),
    registerCommand('voiceAnnotation.record', () => record()),
    registerCommand('vn.recording', () => record()),
    registerCommand('voiceAnnotation.recordAgain', async (argument: unknown) => {
      const reference = referenceOrExplain(notes, argument);
      if (reference?.uri) await record({ uri: reference.uri, line: reference.line ?? 0, replacesId: reference.id });
    }),
    registerCommand('voiceAnnotation.cancelRecording', () => session.end()),
    view.onAction('record', () => record()),
    view.onAction('cancelRecording', () => session.end()),
    view.on('save', ({ id, file }) => saver.save({ id, file }, { place: placeAtCursor(), by: 'recorder' })),
  );
}

function registerStatus(session: Pick<RecordingSession, 'current' | 'onDidChange'>): vscode.Disposable {
  const setIsWaiting = contextKey('awaitingRecording');
  const item = vscode.window.createStatusBarItem('voiceAnnotation.awaiting', vscode.StatusBarAlignment.Left);
  item.name = l10n.t('Awaiting a recording');
  item.text = `$(mic) ${item.name}`;
  item.tooltip = l10n.t('Show what to do next, or cancel');
  item.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
  item.command = `${VIEW_ID}.focus`;
  const listener = session.onDidChange(() => {
    setIsWaiting(session.current !== undefined);
    if (session.current) item.show();
    else item.hide();
  });
  return vscode.Disposable.from(item, listener);
}
