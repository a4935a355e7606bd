import { l10n } from 'vscode';
import type { PlaybackStatus } from '../../core/protocol/messages';
import { describeUndecodable, describeViewNotReady } from '../notes/problems';
import type { StoredNote } from '../notes/storedNote';

/** How a request to play turned out. */
export type Outcome = PlaybackStatus | 'not-ready';

export function isFailure(outcome: Outcome): boolean {
  return outcome === 'failed' || outcome === 'not-ready';
}

/** Empty where there is nothing to say. */
export function describeOutcome(outcome: Outcome, { note }: StoredNote): string {
  switch (outcome) {
    case 'playing':
      return l10n.t('Playing');
    case 'paused':
      return l10n.t('Paused');
    case 'blocked':
      return l10n.t('Click Enable sound in the Voice Annotation panel to hear it. Once is enough.');
    case 'failed':
      return describeUndecodable(note.codec);
    case 'not-ready':
      return describeViewNotReady();
    case 'stopped':
    case 'ended':
      return '';
  }
}
