import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatDateTime, formatDuration } from '../../core/basics/format';
import { durationOf, type Take } from './take';
import { TakeActions } from './TakeActions';
import type { Takes } from './takes';

/** Takes from earlier. Copied ones are folded away, since most of them were pasted long ago. */
export function KeptTakes({ takes, kind }: { takes: Takes; kind: 'unsaved' | 'copied' }): JSX.Element | null {
  // A take stays in the list that it first showed in, so that it does not vanish when it is saved.
  const [kinds] = useState(() => new WeakMap<Take, typeof kind>());
  const all = takes.kept.value.toSorted((a, b) => b.info.startedAtMs - a.info.startedAtMs);
  for (const take of all)
    if (!kinds.has(take)) kinds.set(take, take.info.copiedAtMs === undefined ? 'unsaved' : 'copied');
  const shown = all.filter((take) => kinds.get(take) === kind);
  if (shown.length === 0) return null;

  const list = (
    <ul class="takes">
      {shown.map((take) => (
        <li key={take.info.id} class="stack">
          <span>{describe(take)}</span>
          <TakeActions takes={takes} take={take} />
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
      <summary>{l10n.t('Copied takes, kept for a day ({0})', shown.length)}</summary>
      {list}
    </details>
  );
}

function describe(take: Take): string {
  const { project, startedAtMs, details } = take.info;
  const when = formatDateTime(startedAtMs, document.documentElement.lang);
  return [project || l10n.t('No project'), details.title, when, formatDuration(durationOf(take))]
    .filter(Boolean)
    .join(' · ');
}
