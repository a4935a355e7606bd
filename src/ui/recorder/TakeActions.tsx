import * as l10n from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { KEPT_DAYS } from '../../core/basics/limits';
import { Button } from '../controls/Button';
import { pasteKeys } from '../controls/pasteKeys';
import { isSilent, type Take } from './take';
import type { Takes } from './takes';

interface Props {
  takes: Takes;
  take: Take;
  /** Further buttons, after Replay. */
  children?: ComponentChildren;
}

export function TakeActions({ takes, take, children }: Props): JSX.Element {
  const isCurrent = take === takes.current.value;
  return (
    <>
      {isSilent(take) && (
        <p class="notice warning" role="alert">
          {l10n.t('This take has no sound in it. Check that the microphone is not muted.')}
        </p>
      )}
      <div class="row">
        <Button
          look={isCurrent ? 'primary' : 'secondary'}
          icon="save"
          label={l10n.t('Save to project')}
          takesFocus={isCurrent}
          onClick={() => takes.save(take)}
        />
        <ReplayButton takes={takes} take={take} />
        {children}
        <span class="row tight">
          <Button look="icon" icon="download" label={l10n.t('Download')} onClick={() => takes.download(take)} />
          <Button look="icon" icon="trash" label={l10n.t('Discard')} onClick={() => takes.discard(take)} />
        </span>
      </div>
      <div role="status">{takes.lastSave.value?.take === take && <NextStep takes={takes} />}</div>
    </>
  );
}

export function ReplayButton({ takes, take }: Props): JSX.Element {
  const isReplaying = takes.isReplaying(take);
  return (
    <Button
      icon={isReplaying ? 'stop' : 'play'}
      label={isReplaying ? l10n.t('End replay') : l10n.t('Replay')}
      onClick={() => (isReplaying ? takes.stopReplay() : takes.startReplay(take))}
    />
  );
}

function NextStep({ takes }: { takes: Takes }): JSX.Element | null {
  const { outcome, reason } = takes.lastSave.value ?? {};
  switch (outcome) {
    case 'copied':
      return (
        <div class="notice next-step">
          <strong>{l10n.t('Copied. Go back to the editor and press {0}.', pasteKeys())}</strong>
          <p>
            {takes.store.hasFailed.value
              ? l10n.t('Keep this tab open until the marker appears.')
              : l10n.t(
                  'Keep this tab open until the marker appears. It cannot tell whether you pasted, so it keeps this take for {0} days.',
                  KEPT_DAYS,
                )}
          </p>
        </div>
      );
    case 'pasted':
      return <p class="muted">{l10n.t('The note is saved in the project.')}</p>;
    case 'refused':
      return (
        <p class="notice warning">
          {l10n.t(
            'The browser refused the clipboard. Try again, or choose Download and import that file in the editor.',
          )}
        </p>
      );
    case 'failed':
      return (
        <p class="notice warning">
          {reason
            ? l10n.t('The note was not saved ({0}). The take is still here.', reason)
            : l10n.t('The note was not saved; the notification says why. The take is still here.')}
        </p>
      );
    case 'unanswered':
      return (
        <p class="notice warning">
          {l10n.t(
            'The editor has not said whether the note was saved. The take is still here. If no marker appears, save again or download it.',
          )}
        </p>
      );
    case 'outdated':
      return (
        <p class="notice warning">
          {l10n.t('The note was saved without your latest changes. Save again to add them.')}
        </p>
      );
    case 'saving':
      return <p class="muted">{l10n.t('Saving…')}</p>;
    case undefined:
      return null;
  }
}
