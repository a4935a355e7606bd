import * as vscode from 'vscode';
import { DAY_MS, KEPT_DAYS } from '../../core/basics/limits';
import { idOfMarkerText } from '../../core/markers/marker';
import { timeOfNoteId } from '../../core/note/noteId';
import { unpackParcel } from '../../core/protocol/parcel';
import { notify } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { VIEW_ID } from '../host/panelView';
import type { NoteStore } from '../notes/noteStore';
import type { NoteSaver } from './noteSaver';
import { placeAtCursor } from './place';
import type { RecordingSession } from './recordingSession';

const { l10n } = vscode;
const KIND = vscode.DocumentDropOrPasteEditKind.Empty.append('voiceAnnotation');

class ParcelEdit extends vscode.DocumentPasteEdit {
  constructor(readonly save: () => Promise<unknown>) {
    // Any text would replace the selections; an empty edit leaves them alone.
    super('', l10n.t('Save voice note'), KIND);
  }
}

/** Takes parcels from the clipboard, in any editor and in the view's box. */
export function registerPaste(
  store: NoteStore,
  view: PanelChannel,
  saver: NoteSaver,
  session: Pick<RecordingSession, 'current'>,
): vscode.Disposable {
  const provider: vscode.DocumentPasteEditProvider<ParcelEdit> = {
    async provideDocumentPasteEdits({ uri }, ranges, clipboard, { triggerKind }) {
      // Paste As never tells which of its choices was taken.
      if (triggerKind === vscode.DocumentPasteTriggerKind.PasteAs) return undefined;
      const plainText = (await clipboard.get('text/plain')?.asString()) ?? '';
      if (idOfMarkerText(plainText.trim()) === undefined) return undefined;
      const parcel = unpackParcel(plainText, (await clipboard.get('text/html')?.asString()) ?? '');
      const place = { uri, line: ranges[0]?.start.line ?? 0 };
      return parcel && [new ParcelEdit(() => saver.save(parcel, { place, by: 'recorder' }))];
    },
    // Only the chosen edit is resolved.
    resolveDocumentPasteEdit(edit) {
      void edit.save();
      return edit;
    },
  };

  return vscode.Disposable.from(
    // With '*' as its selector, the provider loses to the plain-text paste.
    vscode.languages.registerDocumentPasteEditProvider({ pattern: '**' }, provider, {
      providedPasteEditKinds: [KIND],
      pasteMimeTypes: ['text/html'],
    }),
    view.on('pasted', async ({ plainText, html }) => {
      const parcel = unpackParcel(plainText, html);
      if (parcel) await saver.save(parcel, { place: placeAtCursor(), by: 'recorder' });
      else
        notify(
          'warning',
          l10n.t('The clipboard holds no recording. Choose Save to project in the recorder tab, then paste again.'),
        );
    }),
    // A paste that reaches no provider shows only as an edit.
    vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges: [change], reason }) => {
      const id = change && reason === undefined ? idOfMarkerText(change.text) : undefined;
      if (id === undefined || !(session.current || Date.now() - (timeOfNoteId(id) ?? 0) < KEPT_DAYS * DAY_MS)) return;
      if ((await store.find(id, document.uri)).result.kind === 'missing')
        explainBareMarker(document, session.current !== undefined);
    }),
  );
}

function explainBareMarker(document: vscode.TextDocument, isWaiting: boolean): void {
  if (vscode.workspace.getConfiguration('editor', document).get('pasteAs.enabled') !== false) {
    notify(
      'warning',
      l10n.t(
        'Only the marker was pasted: the audio did not come with it. Undo, then paste with Ctrl+V (⌘V on a Mac) instead of the menu.',
      ),
    );
    return;
  }
  const message = l10n.t(
    'Only the marker was pasted, because editor.pasteAs.enabled is off. Undo, then turn that setting on, or paste in the box of the Voice Annotation panel.',
  );
  notify('warning', message, {
    // The box is there only while a recording is awaited.
    [l10n.t('Show the box')]: () =>
      vscode.commands.executeCommand(isWaiting ? `${VIEW_ID}.focus` : 'voiceAnnotation.record'),
    [l10n.t('Open settings')]: () =>
      vscode.commands.executeCommand('workbench.action.openSettings', 'editor.pasteAs.enabled'),
  });
}
