import * as vscode from 'vscode';
import type { NoteResolver } from '../notes/noteResolver';
import type { Playback } from '../playback/playback';
import type { NoteFolders } from '../notes/noteFolders';
import type { NoteStore } from '../notes/noteStore';
import type { PanelView } from '../host/panelView';
import type { Author } from './author';
import type { Awaiting } from './awaiting';
import type { Importer } from './importer';
import { registerImport } from './importRoutes';
import type { NoteSaver } from './noteSaver';
import { registerPaste } from './paste';
import { type Place, placeAtCursor } from './place';
import { RecorderLauncher } from './recorderLauncher';

interface Dependencies {
  context: vscode.ExtensionContext;
  view: PanelView;
  store: NoteStore;
  folders: NoteFolders;
  playback: Playback;
  awaiting: Awaiting;
  author: Author;
  saver: NoteSaver;
  importer: Importer;
  resolver: NoteResolver;
}

export function registerRecording(dependencies: Dependencies): vscode.Disposable {
  const { view, playback, awaiting, author, saver, resolver } = dependencies;
  const launcher = new RecorderLauncher(dependencies);
  const record = (place: Place | undefined): Promise<void> => {
    playback.stop();
    return launcher.launch(place);
  };
  const recordAtCursor = (): Promise<void> => record(placeAtCursor());

  return vscode.Disposable.from(
    launcher,
    registerPaste(dependencies),
    registerImport(dependencies),
    vscode.commands.registerCommand('voiceAnnotation.record', recordAtCursor),
    vscode.commands.registerCommand('voiceAnnotation.recordAgain', async (argument: unknown) => {
      const reference = resolver.reference(argument);
      if (reference?.uri) await record({ uri: reference.uri, line: reference.line ?? 0, replacesId: reference.id });
    }),
    vscode.commands.registerCommand('vn.recording', recordAtCursor),
    vscode.commands.registerCommand('voiceAnnotation.cancelRecording', () => awaiting.end()),
    view.onAction('record', recordAtCursor),
    view.onAction('cancelRecording', () => awaiting.end()),
    view.on('save', ({ id, file }) => saver.save({ id, file }, awaiting.place ?? placeAtCursor())),
    // Only a note that this window waited for tells its user's name; an imported one may be anybody's.
    saver.onDidSave(({ tags }) => awaiting.isActive && author.remember(tags.author)),
  );
}
