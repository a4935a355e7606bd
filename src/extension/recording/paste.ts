import * as vscode from 'vscode';
import { COPIED_TAKE_LIFETIME_MS } from '../../core/basics/limits';
import { idOfMarkerText } from '../../core/markers/marker';
import { timeOfNoteId } from '../../core/note/noteId';
import { unpackParcel } from '../../core/protocol/parcel';
import { notify } from '../host/notifications';
import type { NoteStore } from '../notes/noteStore';
import type { PanelView } from '../host/panelView';
import type { Awaiting } from './awaiting';
import type { NoteSaver } from './noteSaver';
import { placeAtCursor } from './place';

const { l10n } = vscode;

interface Dependencies {
  view: PanelView;
  store: NoteStore;
  saver: NoteSaver;
  awaiting: Awaiting;
}

/** Takes parcels from the clipboard, in any editor and in the view's box. */
export function registerPaste({ view, store, saver, awaiting }: Dependencies): vscode.Disposable {
  const kind = vscode.DocumentDropOrPasteEditKind.Empty.append('voiceAnnotation');
  const provider: vscode.DocumentPasteEditProvider = {
    async provideDocumentPasteEdits(document, ranges, clipboard) {
      const plainText = (await clipboard.get('text/plain')?.asString()) ?? '';
      if (idOfMarkerText(plainText.trim()) === undefined) return undefined;
      const parcel = unpackParcel(plainText, (await clipboard.get('text/html')?.asString()) ?? '');
      if (!parcel) return undefined;

      void saver.save(parcel, awaiting.place ?? { uri: document.uri, line: ranges[0]?.start.line ?? 0 });
      // Any text would replace the selections; an empty edit leaves them alone.
      return [new vscode.DocumentPasteEdit('', l10n.t('Save voice note'), kind)];
    },
  };

  return vscode.Disposable.from(
    // With '*' as its selector, the provider loses to the plain-text paste.
    vscode.languages.registerDocumentPasteEditProvider({ pattern: '**' }, provider, {
      providedPasteEditKinds: [kind],
      pasteMimeTypes: ['text/html', 'text/plain'],
    }),
    view.on('pasted', async ({ plainText, html }) => {
      const parcel = unpackParcel(plainText, html);
      if (parcel) await saver.save(parcel, awaiting.place ?? placeAtCursor());
      else
        notify(
          'warning',
          l10n.t('The clipboard holds no recording. Choose Save to project in the recorder tab, then paste again.'),
        );
    }),
    // The menu's Paste reads plain text only and reaches no provider, so it shows only as an edit.
    vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges: [change], reason }) => {
      const id = change && reason === undefined ? idOfMarkerText(change.text) : undefined;
      if (id === undefined || !(awaiting.isActive || Date.now() - (timeOfNoteId(id) ?? 0) < COPIED_TAKE_LIFETIME_MS))
        return;
      if ((await store.find(id, document.uri)).result.kind !== 'missing') return;
      notify(
        'warning',
        l10n.t(
          'Only the marker was pasted: the audio did not come with it. Undo, then paste with Ctrl+V (⌘V on a Mac) instead of the menu.',
        ),
      );
    }),
  );
}
