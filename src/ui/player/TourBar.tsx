import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import type { Action, TourStatus } from '../../core/protocol/messages';
import { Button } from '../controls/Button';

export function TourBar({ tour, act }: { tour: TourStatus; act: (action: Action) => void }): JSX.Element {
  const { title, step, stepCount, isLeft } = tour;
  return (
    <nav class="row" aria-label={l10n.t('Tour')}>
      <span role="status">
        <strong>{title}</strong> {l10n.t('{0} of {1}', step, stepCount)}
      </span>
      {isLeft ? (
        <>
          <Button label={l10n.t('Resume the tour')} onClick={() => act('resumeTour')} />
          <Button look="link" label={l10n.t('Hide')} onClick={() => act('leaveTour')} />
        </>
      ) : (
        <>
          <Button label={l10n.t('Previous')} onClick={() => act('previousTourStep')} />
          <Button label={l10n.t('Next')} onClick={() => act('nextTourStep')} />
          <Button look="link" label={l10n.t('Leave the tour')} onClick={() => act('leaveTour')} />
        </>
      )}
    </nav>
  );
}
