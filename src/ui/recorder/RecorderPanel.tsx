import * as l10n from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { RecorderOptions } from '../../core/protocol/recorderOptions';
import { Button } from '../controls/Button';
import { DetailsFields } from '../controls/DetailsFields';
import { KeptTakes } from './KeptTakes';
import type { Recorder } from './recorder';
import { Meter, RecordingControls } from './RecordingControls';
import { durationOf, peaksOf, type Take } from './take';
import { TakeActions } from './TakeActions';

interface Props {
  recorder: Recorder;
  options: RecorderOptions;
  onRecord: () => unknown;
  /** Further buttons while it records. */
  children?: ComponentChildren;
}

/** The one recorder, as both the view and the page show it. */
export function RecorderPanel({ recorder, options, onRecord, children }: Props): JSX.Element {
  const { takes } = recorder;
  const state = recorder.state.value;
  const take = takes.current.value;
  return (
    <div class="recorder">
      {state.name === 'idle' && <KeptTakes takes={takes} kind="unsaved" />}
      <section class="stack" aria-label={l10n.t('Recorder')}>
        <p role="status">{describeState(recorder)}</p>
        {'writer' in state ? (
          <RecordingControls recorder={recorder} writer={state.writer}>
            {children}
          </RecordingControls>
        ) : take ? (
          <FinishedTake recorder={recorder} take={take} onRecord={onRecord} />
        ) : (
          <>
            <Meter durationMs={0} peaks={[]} />
            <div class="row">
              <Button look="primary" icon="mic" label={l10n.t('Record')} takesFocus onClick={onRecord} />
            </div>
          </>
        )}
        <UndoOffer recorder={recorder} />
        <Alerts recorder={recorder} />
        <p class="muted">{describeDestination(options)}</p>
      </section>
      <section class="stack" aria-label={l10n.t('Details')}>
        <DetailsFields details={() => takes.details.value} onChange={(changes) => takes.changeDetails(changes)} />
        <div class="fields">
          <label>
            {l10n.t('Author')}
            <input
              type="text"
              value={takes.details.value.author}
              onInput={(event) => takes.changeDetails({ author: event.currentTarget.value })}
            />
          </label>
          <MicrophoneChoice recorder={recorder} />
        </div>
      </section>
      {state.name === 'idle' && <KeptTakes takes={takes} kind="copied" />}
      {state.name === 'idle' && <KeptTakes takes={takes} kind="discarded" />}
    </div>
  );
}

function FinishedTake({
  recorder,
  take,
  onRecord,
}: Pick<Props, 'recorder' | 'onRecord'> & { take: Take }): JSX.Element {
  const peaks = useMemo(() => peaksOf(take), [take]);
  return (
    <>
      <Meter durationMs={durationOf(take)} peaks={peaks} />
      <TakeActions takes={recorder.takes} take={take}>
        <Button icon="restart" label={l10n.t('Re-record')} onClick={onRecord} />
      </TakeActions>
      {recorder.takes.isHandedOver(take) && (
        <div class="row">
          <Button icon="add" label={l10n.t('New note')} onClick={() => recorder.takes.startNewNote()} />
        </div>
      )}
    </>
  );
}

function UndoOffer({ recorder }: { recorder: Recorder }): JSX.Element {
  const action = recorder.takes.undoable.value?.action;
  return (
    <div role="status">
      {action && (
        <p class="row muted">
          {action === 'rerecord' ? l10n.t('The previous take was put aside.') : l10n.t('The take was discarded.')}
          <Button look="link" label={l10n.t('Undo')} onClick={() => recorder.undo()} />
        </p>
      )}
    </div>
  );
}

function Alerts({ recorder }: { recorder: Recorder }): JSX.Element {
  return (
    <div class="stack" role="alert">
      {recorder.alert.value && <p class="notice warning">{recorder.alert.value}</p>}
      {recorder.takes.store.hasFailed.value && (
        <p class="notice warning">
          {l10n.t(
            "The browser's storage is full or unavailable, so a take will not survive closing this page. Save or download it first.",
          )}
        </p>
      )}
    </div>
  );
}

function MicrophoneChoice({ recorder }: { recorder: Recorder }): JSX.Element | null {
  const microphones = recorder.microphones.value;
  if (microphones.length === 0) return null;
  const chosen = microphones.find(({ deviceId }) => deviceId === recorder.microphoneId.value);
  return (
    <label>
      {l10n.t('Microphone')}
      <select
        value={chosen?.deviceId ?? ''}
        disabled={recorder.state.value.name !== 'idle'}
        onChange={(event) => recorder.chooseMicrophone(event.currentTarget.value)}
      >
        <option value="">{l10n.t('System default')}</option>
        {microphones.map(({ deviceId, label }) => (
          <option key={deviceId} value={deviceId}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

function describeState({ state, takes }: Recorder): string {
  switch (state.value.name) {
    case 'idle':
      return takes.current.value ? l10n.t('Stopped. Listen to it, or save it.') : l10n.t('Ready when you are.');
    case 'starting':
      return l10n.t('Waiting for the microphone…');
    case 'recording':
      return l10n.t('Recording…');
    case 'paused':
      return l10n.t('Paused');
    case 'stopping':
    case 'encoding':
      return l10n.t('Finishing…');
  }
}

function describeDestination({ project, destination }: RecorderOptions): string {
  if (!destination) return l10n.t('The note goes to the project that you save it in.');
  return project ? l10n.t('Saves to {0} in {1}', destination, project) : l10n.t('Saves to {0}', destination);
}
