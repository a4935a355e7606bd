import { useSignal } from '@preact/signals';
import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import type { FromView, MessageOf, ToView } from '../../core/protocol/messages';
import { Button } from '../controls/Button';
import { DetailsFields } from '../controls/DetailsFields';

interface Props {
  request: MessageOf<ToView, 'edit'>;
  post: (message: FromView) => void;
}

export function EditForm({ request, post }: Props): JSX.Element {
  const details = useSignal(request.details);
  const keepsCues = useSignal(true);
  const save = (): void =>
    post({ type: 'edited', requestId: request.requestId, details: details.value, removesCues: !keepsCues.value });
  // A webview's sandbox may refuse to submit a form.
  const saveOnEnter = ({ key, target, isComposing }: KeyboardEvent): void => {
    if (key === 'Enter' && !isComposing && target instanceof HTMLInputElement) save();
  };
  return (
    <section class="edit stack" aria-label={l10n.t('Edit voice note')} onKeyDown={saveOnEnter}>
      <DetailsFields
        takesFocus
        details={() => details.value}
        onChange={(changes) => (details.value = { ...details.value, ...changes })}
      />
      {request.cuePaths.length > 0 && (
        <label class="check">
          <input
            type="checkbox"
            checked={keepsCues.value}
            onChange={(event) => (keepsCues.value = event.currentTarget.checked)}
          />
          {l10n.t('Keep the cues, which hold a few lines of: {0}', request.cuePaths.join(', '))}
        </label>
      )}
      <div class="actions row">
        <Button look="primary" icon="save" label={l10n.t('Save changes')} onClick={save} />
        <Button label={l10n.t('Cancel')} onClick={() => post({ type: 'action', action: 'cancelEdit' })} />
        <Button
          look="link"
          label={l10n.t('Record it again')}
          onClick={() => post({ type: 'action', action: 'recordAgain' })}
        />
      </div>
    </section>
  );
}
