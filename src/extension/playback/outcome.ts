import { l10n } from 'vscode';
import type { StoredNote } from '../../core/workspace/readNote';
import { notify, showBriefly } from '../host/notifications';
import { describeRequestFailure } from '../host/panelView';
import type { NoteReference } from '../notes/noteArgument';
import { describeUndecodable } from '../notes/problems';
import type { Outcome, Playback } from './playback';

export function isFailure(outcome: Outcome | 'starting'): boolean {
  return outcome === 'failed' || outcome === 'not-ready' || outcome === 'timed-out';
}

/** Empty where there is nothing to say. */
export function describeOutcome(outcome: Outcome | 'starting', { note }: StoredNote): string {
  switch (outcome) {
    case 'starting':
      return l10n.t('Starting the player…');
    case 'playing':
      return l10n.t('Playing');
    case 'paused':
      return l10n.t('Paused');
    case 'busy':
      return l10n.t('Another note is in the player');
    case 'blocked':
      return l10n.t('Click Enable sound in the Voice Annotation panel to hear it. Once is enough.');
    case 'failed':
      return describeUndecodable(note.codec);
    case 'not-ready':
    case 'timed-out':
      return describeRequestFailure(outcome);
    default:
      return '';
  }
}

/** For a note with no hover to carry the news. */
export function reportOutcome(outcome: Outcome, stored: StoredNote): void {
  if (isFailure(outcome)) notify('error', describeOutcome(outcome, stored));
  else if (outcome === 'blocked') showBriefly(describeOutcome(outcome, stored));
}

export async function playForUser(
  playback: Playback,
  stored: StoredNote,
  reference: NoteReference,
  fromMs?: number,
): Promise<void> {
  reportOutcome(await playback.play(stored, 'user', reference, fromMs), stored);
}
