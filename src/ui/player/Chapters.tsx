import { useComputed } from '@preact/signals';
import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { formatDuration } from '../../core/basics/format';
import { cueIndexAt } from '../../core/cues/cue';
import type { Action, PlayerNote } from '../../core/protocol/messages';
import { Button } from '../controls/Button';
import type { Player } from './player';

interface Props {
  player: Player;
  note: PlayerNote;
  act: (action: Action) => void;
}

type Chapter = PlayerNote['chapters'][number];

const placeOf = ({ path, line }: Chapter): string => `${path}:${line + 1}`;

/** A note's cues as a list, with the buttons for following them. */
export function Chapters({ player, note: { chapters }, act }: Props): JSX.Element {
  const { mode, canGoBack, doubt } = player.following.value;
  const current = useComputed(() => cueIndexAt(player.note.value?.chapters ?? [], player.positionMs.value)).value;
  const doubted = doubt && chapters[doubt.chapter];
  return (
    <div class="stack">
      <div class="stack" role="status">
        {doubted && (
          <div class="notice warning">
            {doubt.verdict === 'gone'
              ? l10n.t('This code has gone. At {0} the author pointed at:', placeOf(doubted))
              : l10n.t(
                  'The code has changed, so the editor shows only a guess. At {0} the author pointed at:',
                  placeOf(doubted),
                )}
            <pre>{doubted.text}</pre>
          </div>
        )}
      </div>
      <div class="row">
        {mode === 'following' ? (
          <span class="muted">{l10n.t('The editor follows along.')}</span>
        ) : (
          <Button
            icon="eye"
            label={mode === 'off' ? l10n.t('Follow along') : l10n.t('Resume following')}
            onClick={() => player.follow()}
          />
        )}
        {canGoBack && <Button look="link" label={l10n.t('Back to where you began')} onClick={() => act('goBack')} />}
      </div>
      <ol class="chapters" aria-label={l10n.t('Chapters')}>
        {chapters.map((chapter, index) => (
          <li key={chapter}>
            <button type="button" aria-current={index === current} onClick={() => player.follow(chapter.atMs)}>
              <span class="time">{formatDuration(chapter.atMs)}</span>
              <span class="place">{placeOf(chapter)}</span>
              <code>{chapter.text}</code>
            </button>
          </li>
        ))}
      </ol>
    </div>
  );
}

/** The same cues as marks on the waveform. The keyboard has the list. */
export function ChapterMarks({ player, note: { chapters, durationMs } }: Omit<Props, 'act'>): JSX.Element {
  return (
    <div aria-hidden="true">
      {chapters.map((chapter) => (
        <span
          key={chapter}
          class="chapter-mark"
          style={{ left: `${Math.min(100, (100 * chapter.atMs) / durationMs)}%` }}
          title={placeOf(chapter)}
          onClick={() => player.follow(chapter.atMs)}
        />
      ))}
    </div>
  );
}
