import * as vscode from 'vscode';
import { isTourFile } from '../../core/workspace/contents';
import { notify } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { isEnabled } from '../host/settings';
import { referenceOrExplain } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import type { Playback } from '../playback/playback';
import { Author } from '../notes/author';
import { cuePathOf, watchEditor } from './cues';
import { Importer } from './importer';
import { registerImport } from './importRoutes';
import { NoteSaver } from './noteSaver';
import { registerPaste } from './paste';
import { placeAtCursor, trackPlace } from './place';
import { RecorderLauncher } from './recorderLauncher';
import { RecordingSession } from './recordingSession';
import { registerRecordingStatus } from './recordingStatus';
import { registerTakeAlerts } from './takeAlerts';

export function registerRecording(
  notes: Notes,
  playback: Playback,
  view: PanelChannel,
  context: vscode.ExtensionContext,
  log: vscode.LogOutputChannel,
): vscode.Disposable & { importer: Importer } {
  const { registerCommand } = vscode.commands;
  const session = new RecordingSession({
    trackPlace: (place) => trackPlace(place, notes.placer),
    watchEditor,
    cuePathOf,
  });
  const author = new Author(context.globalState);
  const saver = new NoteSaver({ notes, view, session, author, workspaceState: context.workspaceState, log });
  const launcher = new RecorderLauncher({ context, view, store: notes.store, session, author });
  const record = (place = placeAtCursor()): Promise<void> => {
    playback.stop();
    return launcher.toggle(place);
  };
  const release = (): void => view.post({ type: 'releaseLink' });

  const importer = new Importer({ extensionUri: context.extensionUri, view, saver, author });

  const registrations = vscode.Disposable.from(
    session,
    registerRecordingStatus(launcher, session),
    registerTakeAlerts(launcher, session, view, context.workspaceState),
    registerPaste(notes.store, view, saver, session),
    registerImport(view, importer),
    session.onDidChange(() => (playback.mutesHovers = session.current !== undefined)),
    registerCommand('voiceAnnotation.record', () => record()),
    registerCommand('vn.recording', () => record()),
    registerCommand('voiceAnnotation.recordAgain', async (argument: unknown) => {
      const asked = referenceOrExplain(notes, argument);
      const reference = (asked?.uri && isTourFile(asked.uri) && (await notes.index.homeOf(asked.id))) || asked;
      if (!['none', 'silent'].includes(launcher.take.state))
        notify('info', vscode.l10n.t('Save or cancel the recording in progress first.'));
      else if (reference?.uri)
        await record({ uri: reference.uri, line: reference.line ?? 0, replacesId: reference.id });
    }),
    registerCommand('voiceAnnotation.cancelRecording', () => launcher.cancel()),
    registerCommand('voiceAnnotation.openEarlierRecorder', () => launcher.openEarlierRecorder()),
    registerCommand('voiceAnnotation.releaseMicrophone', release),
    vscode.workspace.onDidChangeConfiguration(() => isEnabled('linkMicrophone') || release()),
    view.onAction('showRecorder', () => launcher.showRecorder()),
    view.onAction('record', () => record()),
    view.onAction('cancelRecording', () => launcher.cancel()),
    view.on('save', ({ id, file }) => saver.save({ id, file }, { place: placeAtCursor(), by: 'recorder' })),
  );
  return Object.assign(registrations, { importer });
}
