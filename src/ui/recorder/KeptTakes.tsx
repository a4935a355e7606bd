import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatDateTime, formatDuration } from '../../core/basics/format';
import { KEPT_DAYS } from '../../core/basics/limits';
import { Button } from '../controls/Button';
import { durationOf, type Take } from './take';
import { ReplayButton, TakeActions } from './TakeActions';
import type { Takes } from './takes';

type Kind = 'unsaved' | 'copied' | 'discarded';

/** Takes from earlier. Copied and discarded ones are folded away, since few of them are wanted again. */
export function KeptTakes({ takes, kind }: { takes: Takes; kind: Kind }): JSX.Element | null {
  // An unsaved take stays in its list when it is copied, so that it does not vanish under the pointer.
  const [kinds] = useState(() => new WeakMap<Take, Kind>());
  const all = takes.kept.value.toSorted((a, b) => b.info.startedAtMs - a.info.startedAtMs);
  for (const take of all) {
    if (take.info.discardedAtMs !== undefined) kinds.set(take, 'discarded');
    else if (kinds.get(take) !== 'unsaved') kinds.set(take, take.info.copiedAtMs === undefined ? 'unsaved' : 'copied');
  }
  const shown = all.filter((take) => kinds.get(take) === kind);
  if (shown.length === 0) return null;

  const Actions = kind === 'discarded' ? DiscardedActions : TakeActions;
  const list = (
    <ul class="takes">
      {shown.map((take) => (
        <li key={take.info.id} class="stack">
          <span>{describe(take)}</span>
          <Actions takes={takes} take={take} />
        </li>
      ))}
    </ul>
  );
  return kind === 'unsaved' ? (
    <section class="kept stack" aria-label={l10n.t('Unsaved takes')}>
      <h2>{l10n.t('Unsaved takes')}</h2>
      {list}
    </section>
  ) : (
    <details class="kept">
      <summary>
        {kind === 'copied'
          ? l10n.t('Copied takes, kept for {0} days ({1})', KEPT_DAYS, shown.length)
          : l10n.t('Discarded takes, kept for {0} days ({1})', KEPT_DAYS, shown.length)}
      </summary>
      {list}
    </details>
  );
}

function DiscardedActions({ takes, take }: { takes: Takes; take: Take }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  // The question stands where the buttons stood, so a double click cannot answer it.
  return isAsking ? (
    <>
      <p class="notice warning" role="alert">
        {l10n.t('Erase this take? That cannot be undone.')}
      </p>
      <div class="row">
        <Button label={l10n.t('Keep it')} takesFocus onClick={() => setAsking(false)} />
        <Button icon="trash" label={l10n.t('Erase for good')} onClick={() => takes.erase(take)} />
      </div>
    </>
  ) : (
    <div class="row">
      <Button icon="back" label={l10n.t('Restore')} onClick={() => takes.restore(take)} />
      <ReplayButton takes={takes} take={take} />
      <Button icon="trash" label={l10n.t('Erase…')} onClick={() => setAsking(true)} />
    </div>
  );
}

function describe(take: Take): string {
  const { project, startedAtMs, details } = take.info;
  const when = formatDateTime(startedAtMs, document.documentElement.lang);
  return [project || l10n.t('No project'), details.title, when, formatDuration(durationOf(take))]
    .filter(Boolean)
    .join(' · ');
}
