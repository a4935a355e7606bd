import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../controls/Button';
import type { TabLink } from './tabLink';

/** What this tab is doing for the editor, and with the device. */
export function LinkNotice({ link }: { link: TabLink }): JSX.Element {
  const state = link.lender.state.value;
  const isLinked = state === 'linked' || state === 'lending';
  const wasLinked = useRef(false);
  wasLinked.current ||= isLinked;
  const isHolding = link.device.isHolding.value;
  return (
    <div role="status">
      {(isLinked || isHolding) && (
        <div class={isLinked ? 'notice next-step stack' : 'stack'}>
          {isLinked && (
            <strong>
              {state === 'lending'
                ? l10n.t('Recording in the editor…')
                : l10n.t('Keep this tab open: your next notes record in the editor.')}
            </strong>
          )}
          <p class={isLinked ? undefined : 'muted'}>
            {isHolding
              ? l10n.t(
                  'This browser would ask for the microphone each time, so this tab keeps it open, for up to 30 idle minutes. Nothing is sent between takes.',
                )
              : l10n.t('It lends the editor your microphone, only while you record. The sound stays on this machine.')}
          </p>
          <div class="row">
            <Button label={l10n.t('Release the microphone')} onClick={() => link.release()} />
          </div>
        </div>
      )}
      {state === 'ended' && wasLinked.current && (
        <p class="notice">
          {l10n.t('The link to the editor has ended, and the microphone is released. You can close this tab.')}
        </p>
      )}
    </div>
  );
}
