import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { formatDuration } from '../../core/basics/format';
import { type Action, type PlayerNote, SPEEDS } from '../../core/protocol/messages';
import { Button, Icon } from '../controls/Button';
import { PictureList } from '../controls/PictureList';
import { Waveform } from '../controls/Waveform';
import { ChapterMarks, Chapters } from './Chapters';
import type { Player } from './player';
import { TranscriptView } from './TranscriptView';

const SKIP_SECONDS = 5;
const NO_PEAKS: number[] = [];

interface Props {
  player: Player;
  note: PlayerNote;
  act: (action: Action) => void;
}

export function PlayerPanel({ player, note, act }: Props): JSX.Element {
  const status = player.output.status.value;
  return (
    <section class="player stack" aria-label={l10n.t('Player')}>
      {status === 'blocked' && (
        <div class="notice row">
          <Button
            look="primary"
            icon="sound"
            label={l10n.t('Enable sound')}
            takesFocus
            onClick={() => player.control((output) => output.play())}
          />
          <span>{l10n.t('This window needs one click here before it can play.')}</span>
        </div>
      )}
      {status === 'failed' && <p class="notice warning">{l10n.t('This host cannot decode the audio of this note.')}</p>}
      <header class="row baseline">
        <h2>{note.title || l10n.t('Voice note')}</h2>
        <span class="muted">{note.byline}</span>
        {note.markerPath && (
          <Button
            look="link"
            label={l10n.t('Go to marker in {0}', note.markerPath)}
            onClick={() => act('revealMarker')}
          />
        )}
      </header>
      <div class="transport">
        <Buttons player={player} />
        <Timeline player={player} note={note} />
        <Preferences player={player} />
      </div>
      {note.chapters.length > 0 && <Chapters player={player} note={note} act={act} />}
      {note.text && <p class="text">{note.text}</p>}
      {note.transcript && <TranscriptView player={player} transcript={note.transcript} />}
      <PictureList pictures={note.pictures} />
      <p class="visually-hidden" role="status">
        {describeStatus(player)}
      </p>
    </section>
  );
}

function Buttons({ player }: { player: Player }): JSX.Element {
  const isRunning = ['starting', 'playing'].includes(player.output.status.value);
  const skip = (seconds: number): void => player.seek(player.output.positionMs + 1000 * seconds);
  return (
    <div class="row tight">
      <Button
        look="icon"
        icon={isRunning ? 'pause' : 'play'}
        label={isRunning ? l10n.t('Pause') : l10n.t('Play')}
        onClick={() => player.control((output) => (isRunning ? output.pause() : output.play()))}
      />
      <Button
        look="icon"
        icon="stop"
        label={l10n.t('Stop playback')}
        onClick={() => player.control((output) => output.stop())}
      />
      <Button
        look="icon"
        icon="back"
        label={l10n.t('Back {0} seconds', SKIP_SECONDS)}
        onClick={() => skip(-SKIP_SECONDS)}
      />
      <Button
        look="icon"
        icon="forward"
        label={l10n.t('Forward {0} seconds', SKIP_SECONDS)}
        onClick={() => skip(SKIP_SECONDS)}
      />
    </div>
  );
}

function Timeline({ player, note }: Omit<Props, 'act'>): JSX.Element {
  const { durationMs } = note;
  const positionMs = Math.min(player.positionMs.value, durationMs || Infinity);
  const time = `${formatDuration(positionMs)} / ${formatDuration(durationMs)}`;
  // The slider's own step is too fine for the keyboard.
  const stepByKey = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    player.seek(positionMs + direction * Math.max(1000, durationMs / 100));
  };
  return (
    <div class="timeline">
      <div class="seek">
        <Waveform
          peaks={player.peaks.value ?? NO_PEAKS}
          barCount={120}
          progress={durationMs ? positionMs / durationMs : 0}
        />
        <input
          type="range"
          aria-label={l10n.t('Position')}
          aria-valuetext={time}
          max={Math.round(durationMs)}
          value={Math.round(positionMs)}
          onKeyDown={stepByKey}
          onInput={(event) => player.seek(event.currentTarget.valueAsNumber)}
        />
        <ChapterMarks player={player} note={note} />
      </div>
      <span class="time">{time}</span>
    </div>
  );
}

function Preferences({ player }: { player: Player }): JSX.Element {
  const { speed, volume } = player.preferences.value;
  return (
    <div class="row">
      <select
        aria-label={l10n.t('Speed')}
        title={l10n.t('Speed')}
        value={speed}
        onChange={(event) => player.changePreferences({ speed: Number(event.currentTarget.value) })}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>{`${each}×`}</option>
        ))}
      </select>
      <span class="row tight">
        <Icon name="sound" />
        <input
          class="volume"
          type="range"
          aria-label={l10n.t('Volume')}
          title={l10n.t('Volume')}
          step={5}
          value={Math.round(100 * volume)}
          onInput={(event) => player.changePreferences({ volume: event.currentTarget.valueAsNumber / 100 })}
        />
      </span>
    </div>
  );
}

function describeStatus({ output }: Player): string {
  const status = output.status.value;
  if (status === 'playing') return l10n.t('Playing');
  if (status === 'paused') return l10n.t('Paused');
  return status === 'stopped' || status === 'ended' ? l10n.t('Stopped') : '';
}
