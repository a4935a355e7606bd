import * as l10n from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { formatDuration } from '../../core/basics/format';
import { Button } from '../controls/Button';
import { Waveform } from '../controls/Waveform';
import type { Recorder } from './recorder';
import type { TakeWriter } from './takeWriter';

interface Props {
  recorder: Recorder;
  writer: TakeWriter;
  children?: ComponentChildren;
}

/** The meter and buttons of a running recording. */
export function RecordingControls({ recorder, writer, children }: Props): JSX.Element {
  const { name } = recorder.state.value;
  const isPaused = name === 'paused';
  return (
    <>
      <LiveMeter writer={writer} isPaused={isPaused} />
      <div class="row">
        <Button look="primary" icon="stop" label={l10n.t('Stop')} takesFocus onClick={() => recorder.stop()} />
        <Button
          icon={isPaused ? 'mic' : 'pause'}
          label={isPaused ? l10n.t('Resume') : l10n.t('Pause')}
          onClick={() => (isPaused ? recorder.resume() : recorder.pause())}
        />
        {children}
      </div>
    </>
  );
}

function LiveMeter({ writer, isPaused }: { writer: TakeWriter; isPaused: boolean }): JSX.Element {
  const { durationMs, recentLevels, isSilent } = writer.meter.value;
  return (
    <>
      <Meter durationMs={durationMs} peaks={recentLevels} isLive={!isPaused} />
      {isSilent && (
        <p class="notice warning" role="alert">
          {l10n.t('The microphone delivers only silence. Check that it is not muted, or stop and choose another one.')}
        </p>
      )}
    </>
  );
}

export function Meter({
  durationMs,
  peaks,
  isLive = false,
}: {
  durationMs: number;
  peaks: ArrayLike<number>;
  isLive?: boolean;
}): JSX.Element {
  return (
    <div class={isLive ? 'meter live' : 'meter'}>
      <span class="clock" role="timer" aria-label={l10n.t('Time recorded')}>
        {formatDuration(durationMs)}
      </span>
      <Waveform peaks={peaks} barCount={96} />
    </div>
  );
}
