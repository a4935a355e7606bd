import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { Button } from '../controls/Button';
import { PlayerPanel } from '../player/PlayerPanel';
import { TourBar } from '../player/TourBar';
import { RecorderPanel } from '../recorder/RecorderPanel';
import { EditForm } from './EditForm';
import { TabGuide } from './TabGuide';
import type { ViewModel } from './viewModel';

export function View({ model }: { model: ViewModel }): JSX.Element {
  const { player } = model;
  const recording = model.recording.route.value;
  const { route } = recording;
  const recorder = model.recording.recorder.value;
  const note = player.note.value;
  const edit = model.edits.open.value.at(-1);
  // A finished note makes way for recording; one that the user plays meanwhile does not.
  const isIdle = !note || ['stopped', 'ended', 'failed'].includes(player.output.status.value);
  const showsPlayer = note && (route === 'none' || !isIdle);
  return (
    <main class="sections">
      {player.tour.value && route === 'none' && !edit && (
        <TourBar tour={player.tour.value} act={(action) => model.act(action)} />
      )}
      {showsPlayer && !edit && <PlayerPanel player={player} note={note} act={(action) => model.act(action)} />}
      {route === 'tab' && (
        <TabGuide model={model} page={recording.page} hasEarlierAddress={recording.hasEarlierAddress} />
      )}
      {route === 'view' && recorder && (
        <div class="stack">
          <RecorderPanel
            recorder={recorder}
            options={model.recording.options.value}
            onRecord={() => model.act('startTake')}
          />
          <div class="row">
            {recording.mayOpenTab && recorder.state.value.name === 'idle' && !recorder.takes.current.value && (
              <Button look="link" label={l10n.t('Use a browser tab instead')} onClick={() => model.act('openTab')} />
            )}
            <Button look="link" label={l10n.t('Cancel recording')} onClick={() => model.act('cancelRecording')} />
          </div>
        </div>
      )}
      {edit && <EditForm key={edit.key} edits={model.edits} edit={edit} />}
      {route === 'none' && isIdle && !edit && (
        <div class="stack">
          {!note && <p>{l10n.t('Hover a marker in your code to hear its note, or record one at the cursor.')}</p>}
          <div class="row">
            <Button look="primary" icon="mic" label={l10n.t('New voice note')} onClick={() => model.act('record')} />
            <Button look="link" label={l10n.t('Microphone and kept takes')} onClick={() => model.act('showRecorder')} />
          </div>
        </div>
      )}
    </main>
  );
}
