import * as vscode from 'vscode';
import { type NextSteps, notify } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import type { RecorderLauncher } from './recorderLauncher';
import type { RecordingSession } from './recordingSession';

const { l10n } = vscode;
const UNSAVED_KEY = 'hasUnsavedTake';

/** Says what happened to a take in the panel, which may be closed, and offers what is left of it. */
export function registerTakeAlerts(
  launcher: RecorderLauncher,
  session: Pick<RecordingSession, 'end'>,
  view: PanelChannel,
  workspaceState: vscode.Memento,
): vscode.Disposable {
  const show = { [l10n.t('Show the take')]: () => launcher.showRecorder() };
  const reportInterruption = (message: string): void => {
    if (!workspaceState.get(UNSAVED_KEY)) return;
    void workspaceState.update(UNSAVED_KEY, undefined);
    notify('warning', message, show);
  };
  reportInterruption(l10n.t('The window was closed or reloaded during a recording. What you recorded is kept.'));

  let before = launcher.take;
  return vscode.Disposable.from(
    view.onDidReset(() =>
      reportInterruption(
        l10n.t('Recording stopped because the panel was moved or reloaded. What you recorded is kept.'),
      ),
    ),
    view.on('take', ({ take }) => {
      const { state, alert, durationMs } = take;
      if (durationMs > 0 !== workspaceState.get(UNSAVED_KEY, false))
        void workspaceState.update(UNSAVED_KEY, durationMs > 0 || undefined);
      const hasJustEnded = ['starting', 'recording', 'paused', 'finishing'].includes(before.state);
      const hadSound = before.durationMs > 0;
      before = take;
      if (!hasJustEnded) return;
      const save = (label: string): NextSteps => ({ [label]: () => launcher.control('saveAnyway') });
      if (state === 'silent') {
        const message = l10n.t(
          'The take has no sound in it, so it was not saved. Check that the microphone is not muted.',
        );
        notify('warning', message, {
          ...save(l10n.t('Save anyway')),
          [l10n.t('Discard')]: () => launcher.cancel(),
          ...show,
        });
      } else if (alert && state === 'stopped') notify('warning', alert, { ...save(l10n.t('Save it')), ...show });
      else if (alert && state === 'none' && !hadSound) {
        session.end();
        notify('error', alert, { [l10n.t('Choose a microphone')]: () => launcher.showRecorder() });
      }
    }),
  );
}
