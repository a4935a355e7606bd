import { notify } from '../host/notifications';
import type { NoteReference } from '../notes/noteArgument';
import type { StoredNote } from '../notes/storedNote';
import { describeOutcome, isFailure } from './outcome';
import type { Playback } from './playback';

/** With no hover to carry the news, a failure gets a notification. */
export async function playForUser(playback: Playback, stored: StoredNote, reference: NoteReference): Promise<void> {
  const outcome = await playback.play(stored, 'user', reference);
  if (isFailure(outcome)) notify('error', describeOutcome(outcome, stored));
}
