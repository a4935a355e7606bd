import * as vscode from 'vscode';
import { suffixOf } from '../../core/basics/fileKinds';
import type { PanelChannel } from '../host/panelChannel';
import { fromArgument } from '../notes/noteArgument';
import { audioAt, type AudioSource, type Importer } from './importer';
import type { Arrival } from './noteSaver';
import { placeAtCursor } from './place';

const { l10n } = vscode;
const AUDIO_SUFFIXES = ['mp3', 'wav', 'm4a', 'aac', 'ogg', 'oga', 'opus', 'webm', 'weba', 'flac'];

/** Here a dropped file may be meant as a link, and VS Code never tells which offer was taken. */
const LINKING_LANGUAGES = /^(markdown|mdx|prompt|instructions|chatagent|skill|html|css|scss|less)$/;

/** The ways to import: the command and its picker, the Explorer's menu, a drop, and the view's button. */
export function registerImport(view: PanelChannel, importer: Importer): vscode.Disposable {
  return vscode.Disposable.from(
    // Given a note, it makes an MP3 of its file, or asks for the file that is missing.
    vscode.commands.registerCommand('voiceAnnotation.import', async (argument: unknown) => {
      const { id, uri: source, line = 0, file } = fromArgument(argument) ?? {};
      const place = source ? { uri: source, line, replacesId: file && id } : placeAtCursor();
      const arrival: Arrival = { place, by: source ? 'import to this place' : 'import' };
      if (file && id) return importer.import({ ...audioAt(file), name: id }, arrival);
      const uri = argument instanceof vscode.Uri ? argument : await pickAudio();
      return uri && importer.import(audioAt(uri), arrival, id);
    }),
    view.on('import', ({ name, sizeBytes, file = new Uint8Array() }) => {
      const source = { name, sizeBytes: () => Promise.resolve(sizeBytes), read: () => Promise.resolve(file) };
      return importer.import(source, { place: placeAtCursor(), by: 'import' });
    }),
    vscode.languages.registerDocumentDropEditProvider(
      { pattern: '**' },
      {
        async provideDocumentDropEdits(document, { line }, dropped) {
          const source = LINKING_LANGUAGES.test(document.languageId) ? undefined : await droppedAudio(dropped);
          if (!source) return undefined;
          void importer.import(source, { place: { uri: document.uri, line }, by: 'import to this place' });
          return new vscode.DocumentDropEdit('', l10n.t('Import as a voice note'));
        },
      },
      { dropMimeTypes: ['text/uri-list', 'files', 'audio/*'] },
    ),
  );
}

async function pickAudio(): Promise<vscode.Uri | undefined> {
  const picked = await vscode.window.showOpenDialog({
    title: l10n.t('Import as a voice note'),
    openLabel: l10n.t('Import'),
    filters: { [l10n.t('Audio')]: AUDIO_SUFFIXES, [l10n.t('All files')]: ['*'] },
  });
  return picked?.[0];
}

function isAudioName(name: string): boolean {
  return AUDIO_SUFFIXES.includes(suffixOf(name));
}

async function droppedAudio(dropped: vscode.DataTransfer): Promise<AudioSource | undefined> {
  const file = [...dropped].map(([, item]) => item.asFile()).find((each) => each && isAudioName(each.name));
  if (file?.uri) return audioAt(file.uri);
  if (file) {
    // A dropped file tells no size, and can be read only until this provider answers.
    const bytes = await file.data();
    return { name: file.name, sizeBytes: () => Promise.resolve(bytes.length), read: () => Promise.resolve(bytes) };
  }
  const uriList = (await dropped.get('text/uri-list')?.asString()) ?? '';
  const uri = uriList.split(/\r?\n/).find((line) => !/^(#|https?:)/.test(line) && isAudioName(line));
  return uri === undefined ? undefined : audioAt(vscode.Uri.parse(uri));
}
