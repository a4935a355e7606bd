import * as l10n from '@vscode/l10n';
import { messageOf } from '../../core/basics/format';

export function describeMicrophoneError(error: unknown): string {
  switch ((error as Error).name) {
    case 'InsecureContextError':
      return l10n.t(
        'A browser gives the microphone only to an https page, localhost or a saved file. Open the recorder from one of those.',
      );
    case 'NotAllowedError':
    case 'SecurityError':
      return l10n.t(
        'The microphone is blocked. Allow it beside the address bar and in your system settings, then try again.',
      );
    case 'NotFoundError':
    case 'OverconstrainedError':
      return l10n.t('No microphone was found. Plug one in, then try again.');
    case 'NotReadableError':
    case 'AbortError':
      return l10n.t('The microphone is busy. Close the app that is using it, or choose another one, then try again.');
    case 'UnlinkedError':
      // The editor opens a new tab instead.
      return '';
    default:
      return l10n.t('Recording could not start: {0}', messageOf(error));
  }
}

export function describeLoss(cause: 'unplugged' | 'unlinked' | 'slept'): string {
  switch (cause) {
    case 'unplugged':
      return l10n.t('The microphone was disconnected. What you recorded so far is kept.');
    case 'unlinked':
      return l10n.t('The link to the recorder tab has ended. What you recorded so far is kept.');
    case 'slept':
      return l10n.t(
        'Recording stopped because the computer slept or the sound broke off. What you recorded so far is kept.',
      );
  }
}
