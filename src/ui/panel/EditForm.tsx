import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import type { Details } from '../../core/protocol/messages';
import { Button } from '../controls/Button';
import { DetailsFields } from '../controls/DetailsFields';
import type { Edit, Edits } from './edits';

export function EditForm({ edits, edit }: { edits: Edits; edit: Edit }): JSX.Element {
  const { key, cuePaths } = edit;
  const details = (): Details => (edits.find(key) ?? edit).details;
  const waiting = edits.open.value.at(-2);
  // A webview's sandbox may refuse to submit a form.
  const saveOnEnter = ({ key: pressed, target, isComposing }: KeyboardEvent): void => {
    if (pressed === 'Enter' && !isComposing && target instanceof HTMLInputElement) edits.save(key);
  };
  return (
    <section class="edit stack" aria-label={l10n.t('Edit voice note')} onKeyDown={saveOnEnter}>
      {waiting && (
        <p class="notice" role="status">
          {l10n.t(
            'Your unsaved changes to "{0}" are kept, and come back when this form closes.',
            waiting.details.title || l10n.t('Voice note'),
          )}
        </p>
      )}
      <fieldset class="stack" disabled={edit.isSaving}>
        <DetailsFields
          takesFocus
          details={details}
          onChange={(changes) => edits.change(key, { details: { ...details(), ...changes } })}
        />
        <label>
          {l10n.t('Transcript')}
          <textarea
            rows={edit.originalTranscript ? 4 : 1}
            dir="auto"
            value={edit.transcript}
            placeholder={l10n.t('Optional. What was said, one sentence to a line.')}
            onInput={(event) => edits.change(key, { transcript: event.currentTarget.value })}
          />
        </label>
        {edit.transcript && (
          <div class="row">
            <Button
              look="link"
              label={l10n.t('Remove the transcript')}
              onClick={() => edits.change(key, { transcript: '' })}
            />
          </div>
        )}
        {cuePaths.length > 0 && (
          <label class="check">
            <input
              type="checkbox"
              checked={edit.keepsCues}
              onChange={(event) => edits.change(key, { keepsCues: event.currentTarget.checked })}
            />
            {l10n.t('Keep the cues, which hold a few lines of: {0}', cuePaths.join(', '))}
          </label>
        )}
      </fieldset>
      <div class="actions row">
        <Button look="primary" icon="save" label={l10n.t('Save changes')} onClick={() => edits.save(key)} />
        <Button label={l10n.t('Cancel')} onClick={() => edits.close(key)} />
        <Button look="link" label={l10n.t('Record it again')} onClick={() => edits.close(key, 'recordAgain')} />
      </div>
    </section>
  );
}
