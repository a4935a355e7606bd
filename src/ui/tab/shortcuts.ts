import type { Recorder } from '../recorder/recorder';
import { isSilent } from '../recorder/take';
import type { ParcelClipboard } from './parcelClipboard';

// The two steps that a note in a tab does without: Record, and Save to project.

const USED_TOKENS_KEY = 'voice-annotation:usedTokens';
const KEPT_TOKENS = 100;

/** Only where the user sees it, once for each token, and never over a take that is still to be copied. */
export async function startByItself(recorder: Recorder, token: string): Promise<void> {
  if (!token || window !== top || !useUp(token) || (await recorder.takes.store.hasUncopiedTake())) return;
  const startIfSeen = (): void => {
    if (document.hidden || recorder.takes.current.value) return;
    document.removeEventListener('visibilitychange', startIfSeen);
    void recorder.record(() => !document.hidden);
  };
  document.addEventListener('visibilitychange', startIfSeen);
  startIfSeen();
}

/** False if it was used before, or if this page cannot tell. */
function useUp(token: string): boolean {
  try {
    const used = localStorage.getItem(USED_TOKENS_KEY)?.split(' ') ?? [];
    if (used.includes(token)) return false;
    localStorage.setItem(USED_TOKENS_KEY, [...used.slice(-KEPT_TOKENS), token].join(' '));
    return true;
  } catch {
    return false;
  }
}

/** Enter ends a take and copies it, unless the focus is on something that Enter has its own use for. */
export function stopAndCopyOnEnter(recorder: Recorder, clipboard: ParcelClipboard): void {
  const stopAndCopy = async (): Promise<void> => {
    const giveUp = clipboard.reserve();
    await recorder.stop();
    const take = recorder.takes.current.value;
    if (take && !isSilent(take)) await recorder.takes.save(take);
    giveUp();
  };
  addEventListener('keydown', (event) => {
    const { key, target, isComposing, repeat } = event;
    const hasOwnUse =
      target instanceof Element && target.matches('textarea, select, summary, button:not(.look-primary)');
    if (key !== 'Enter' || isComposing || hasOwnUse || !('writer' in recorder.state.value)) return;
    event.preventDefault();
    if (!repeat && ['recording', 'paused'].includes(recorder.state.value.name)) void stopAndCopy();
  });
}
