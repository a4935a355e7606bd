import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { MAX_IMPORT_BYTES } from '../../core/basics/limits';
import type { RecordingRoute } from '../../core/protocol/messages';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { pasteKeys } from '../controls/pasteKeys';
import type { ViewModel } from './viewModel';

type Props = { model: ViewModel } & Pick<Extract<RecordingRoute, { route: 'tab' }>, 'page' | 'hasEarlierAddress'>;

/** What the view shows while the recorder is in a browser tab, which may not have opened. */
export function TabGuide({ model, page, hasEarlierAddress }: Props): JSX.Element {
  const paste = (event: ClipboardEvent): void => {
    event.preventDefault();
    const flavour = (type: string): string => event.clipboardData?.getData(type) ?? '';
    model.post({ type: 'pasted', plainText: flavour('text/plain'), html: flavour('text/html') });
  };
  const importFile = async ([picked]: File[]): Promise<void> => {
    if (!picked) return;
    const file = picked.size > MAX_IMPORT_BYTES ? undefined : new Uint8Array(await picked.arrayBuffer());
    model.post({ type: 'import', name: picked.name, sizeBytes: picked.size, file });
  };
  const savePage = (
    <Button
      look={page === 'saved' ? 'primary' : undefined}
      label={l10n.t('Save the recorder page')}
      onClick={() => model.act('savePage')}
    />
  );
  return (
    <section class="columns" aria-label={l10n.t('Awaiting a recording')}>
      <div class="stack">
        <h2>
          {page === 'saved'
            ? l10n.t('This host cannot open the recorder for you')
            : l10n.t('The recorder is in a browser tab')}
        </h2>
        <ol>
          {page === 'saved' && (
            <li>
              {savePage} {l10n.t('and open that file in your browser.')}
            </li>
          )}
          <li>{l10n.t('Speak there, then press Enter.')}</li>
          {/* The click matters: after its context menu, VS Code 1.137's editor shows no hover until it gets one. */}
          <li>{l10n.t('Come back, click in the editor, and press {0}.', pasteKeys())}</li>
        </ol>
        <div class="row">
          <input
            class="grow"
            type="text"
            aria-label={l10n.t('Or paste the recording here')}
            placeholder={l10n.t('Or paste the recording here')}
            onPaste={paste}
          />
          <Button label={l10n.t('Cancel recording')} onClick={() => model.act('cancelRecording')} />
        </div>
      </div>
      <div class="stack">
        {page !== 'saved' && <h2>{l10n.t('No tab, or no recorder in it?')}</h2>}
        <p class="muted">{adviceFor(page)}</p>
        <div class="row">
          {page === 'copied' && (
            <Button label={l10n.t("Copy the page's address")} onClick={() => model.act('copyPageAddress')} />
          )}
          {page !== 'saved' && (
            <Button label={l10n.t('Open the recorder again')} onClick={() => model.act('openTab')} />
          )}
          {page !== 'saved' && savePage}
          <FileButton label={l10n.t('Import a downloaded MP3')} accept="audio/*,.mp3" onFiles={importFile} />
          {hasEarlierAddress && (
            <Button
              look="link"
              label={l10n.t('Takes kept at an earlier address')}
              onClick={() => model.act('openEarlierRecorder')}
            />
          )}
        </div>
      </div>
    </section>
  );
}

function adviceFor(page: Props['page']): string {
  switch (page) {
    case 'served':
      return l10n.t(
        'Allow pop-ups and open it again. Or save the page and open that file in your browser: it works the same.',
      );
    case 'copied':
      return l10n.t(
        'The page is a file, and opens in whatever program has .html files. If that is no browser, paste its address into one. If the browser cannot read it, save the page elsewhere.',
      );
    case 'saved':
      return l10n.t('With voiceAnnotation.recorderUrl set to a hosted copy of the page, a tab opens by itself.');
  }
}
