import { useComputed } from '@preact/signals';
import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatDuration } from '../../core/basics/format';
import { cueIndexAt } from '../../core/cues/cue';
import type { PlayerNote } from '../../core/protocol/messages';
import type { Player } from './player';

/** Seeking lands a little before the time that was asked for. */
const SEEK_SLACK_MS = 60;

export function TranscriptView({
  player,
  transcript,
}: {
  player: Player;
  transcript: NonNullable<PlayerNote['transcript']>;
}): JSX.Element {
  const { label, sentences, isTimed } = transcript;
  const current = useComputed(() =>
    cueIndexAt(player.note.value?.transcript?.sentences ?? [], player.positionMs.value + SEEK_SLACK_MS),
  ).value;
  const list = useRef<HTMLOListElement>(null);
  // Only the list scrolls, and not under a reader's pointer.
  useEffect(() => {
    const [box, row] = [list.current, list.current?.children[current]];
    if (box && row instanceof HTMLElement && !box.matches(':hover'))
      box.scrollTop = row.offsetTop - box.clientHeight / 3;
  }, [current]);

  return (
    <section class="transcript" aria-label={label}>
      <h3 class="muted">{label}</h3>
      {isTimed ? (
        <ol class="chapters" ref={list}>
          {sentences.map(({ atMs, text }, index) => (
            <li key={index}>
              <button
                type="button"
                aria-current={index === current}
                title={l10n.t('Play from here')}
                onClick={() => player.playFrom(atMs)}
              >
                <span class="time">{formatDuration(atMs)}</span>
                <span dir="auto">{text}</span>
              </button>
            </li>
          ))}
        </ol>
      ) : (
        <p class="text" dir="auto">
          {sentences.map(({ text }) => text).join('\n')}
        </p>
      )}
    </section>
  );
}
