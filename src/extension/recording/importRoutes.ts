import * as vscode from 'vscode';
import { suffixOf } from '../../core/basics/fileKinds';
import { fromArgument } from '../notes/noteArgument';
import type { PanelView } from '../host/panelView';
import type { Awaiting } from './awaiting';
import { audioAt, type AudioSource, type Importer } from './importer';
import { placeAtCursor } from './place';

const { l10n } = vscode;
const AUDIO_SUFFIXES = ['mp3', 'wav', 'm4a', 'aac', 'ogg', 'oga', 'opus', 'webm', 'weba', 'flac'];

interface Dependencies {
  view: PanelView;
  importer: Importer;
  awaiting: Awaiting;
}

/** The ways to import: the command and its picker, the Explorer's menu, a drop, and the view's button. */
export function registerImport({ view, importer, awaiting }: Dependencies): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand('voiceAnnotation.import', async (argument: unknown) => {
      const broken = fromArgument(argument);
      const place = broken?.uri ? { uri: broken.uri, line: broken.line ?? 0 } : (awaiting.place ?? placeAtCursor());
      const uri = argument instanceof vscode.Uri ? argument : await pickAudio();
      if (uri) await importer.import(audioAt(uri), place, broken?.id);
    }),
    view.on('import', ({ name, sizeBytes, file = new Uint8Array() }) => {
      const source = { name, sizeBytes: () => Promise.resolve(sizeBytes), read: () => Promise.resolve(file) };
      return importer.import(source, awaiting.place ?? placeAtCursor());
    }),
    vscode.languages.registerDocumentDropEditProvider(
      { pattern: '**' },
      {
        async provideDocumentDropEdits(document, { line }, dropped) {
          const source = await droppedAudio(dropped);
          if (!source) return undefined;
          void importer.import(source, { uri: document.uri, line });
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
