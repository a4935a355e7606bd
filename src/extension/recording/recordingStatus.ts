import * as vscode from 'vscode';
import { formatDuration } from '../../core/basics/format';
import type { LinkState, TakeStatus } from '../../core/protocol/messages';
import { contextKey } from '../host/contextKey';
import { VIEW_ID } from '../host/panelView';
import type { RecorderLauncher } from './recorderLauncher';
import type { RecordingSession } from './recordingSession';

const { l10n } = vscode;
/** Sound is reported five times a second. */
const STALLED_AFTER_MS = 1500;
const LEVEL_BARS = '▁▂▃▄▅▆▇█';

interface Look {
  text: string;
  tooltip: string;
  command: string;
  background?: 'warning' | 'error';
  /** For a screen reader, where the text changes too often to be read out. */
  label?: string;
}

/** The status bar shows the link, the wait and the take, since the panel may be closed. */
export function registerRecordingStatus(
  launcher: RecorderLauncher,
  session: Pick<RecordingSession, 'current' | 'onDidChange'>,
): vscode.Disposable {
  const [setIsWaiting, setHasTake, setIsLinked] = [
    contextKey('awaitingRecording'),
    contextKey('hasTake'),
    contextKey('isLinked'),
  ];
  const item = vscode.window.createStatusBarItem('voiceAnnotation.awaiting', vscode.StatusBarAlignment.Left);
  item.name = l10n.t('Voice note recording');
  let stallTimer: ReturnType<typeof setTimeout> | undefined;

  const draw = (isStalled = false): void => {
    const { take, link } = launcher;
    setIsWaiting(session.current !== undefined);
    setHasTake(take.state !== 'none');
    setIsLinked(link !== 'none');
    clearTimeout(stallTimer);
    if (take.state === 'recording' && !isStalled) stallTimer = setTimeout(() => draw(true), STALLED_AFTER_MS);

    const look = takeLook(take, isStalled) ?? idleLook(session.current !== undefined, link);
    if (!look) return item.hide();
    const { text, tooltip, command, background, label } = look;
    Object.assign(item, { text, tooltip, command });
    item.backgroundColor = background && new vscode.ThemeColor(`statusBarItem.${background}Background`);
    item.accessibilityInformation = label ? { label, role: 'button' } : undefined;
    item.show();
  };
  const stop = { dispose: () => clearTimeout(stallTimer) };
  return vscode.Disposable.from(
    item,
    stop,
    session.onDidChange(() => draw()),
    launcher.onDidChange(() => draw()),
  );
}

function takeLook({ state, durationMs, levels }: TakeStatus, isStalled: boolean): Look | undefined {
  const time = formatDuration(durationMs);
  const saves = { tooltip: l10n.t('Stop and save the voice note'), command: 'voiceAnnotation.record' };
  const shows = { tooltip: l10n.t('Show what to do next, or cancel'), command: `${VIEW_ID}.focus` };
  // The root lifts ordinary speech into the upper half.
  const bars = levels.map((level) => LEVEL_BARS[Math.floor(Math.sqrt(level / 256) * LEVEL_BARS.length)]).join('');
  switch (state) {
    case 'starting':
      return { ...shows, text: `$(mic) ${l10n.t('Waiting for the microphone…')}` };
    case 'recording':
      return isStalled
        ? { ...saves, text: `$(warning) ${l10n.t('No sound is arriving')} ${time}`, background: 'warning' }
        : {
            ...saves,
            text: `$(record) ${l10n.t('Recording')} ${time} ${bars}`,
            background: 'error',
            label: l10n.t('Recording. Stop and save the voice note'),
          };
    case 'paused':
      return { ...saves, text: `$(debug-pause) ${l10n.t('Paused')} ${time}`, background: 'warning' };
    case 'finishing':
      return { ...shows, text: `$(mic) ${l10n.t('Saving…')}` };
    case 'stopped':
    case 'silent':
      return { ...shows, text: `$(mic) ${l10n.t('Unsaved take')} ${time}`, background: 'warning' };
    case 'none':
      return undefined;
  }
}

function idleLook(isWaiting: boolean, link: LinkState): Look | undefined {
  if (isWaiting) {
    const tooltip = l10n.t('Show what to do next, or cancel');
    return {
      text: `$(mic) ${l10n.t('Awaiting a recording')}`,
      tooltip,
      command: `${VIEW_ID}.focus`,
      background: 'warning',
    };
  }
  if (link === 'none') return undefined;
  const command = 'voiceAnnotation.record';
  return link === 'holding'
    ? {
        text: `$(mic-filled) ${l10n.t('Linked, microphone open')}`,
        tooltip: l10n.t(
          'Record a voice note. The recorder tab keeps the microphone open, since the browser would ask again. Nothing is sent between takes.',
        ),
        command,
      }
    : {
        text: `$(mic) ${l10n.t('Linked')}`,
        tooltip: l10n.t("Record a voice note, with the recorder tab's microphone"),
        command,
      };
}
