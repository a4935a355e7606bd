import { effect } from '@preact/signals';
import * as l10n from '@vscode/l10n';
import { type JSX, render } from 'preact';
import { Button } from '../controls/Button';
import type { Recorder } from '../recorder/recorder';
import { RecordingControls } from '../recorder/RecordingControls';
import { TakeActions } from '../recorder/TakeActions';
import { adoptPageStyles } from './pageStyles';

declare const documentPictureInPicture: {
  window: Window | null;
  requestWindow(size: { width: number; height: number }): Promise<Window>;
};

const hasPictureInPicture = (): boolean => 'documentPictureInPicture' in window;

/** Lets the author pause and stop while the editor, not this tab, is in front. */
export function floatControlsWhileRecording(recorder: Recorder): void {
  if (!hasPictureInPicture()) return;
  let wasRunning = false;
  effect(() => {
    const isRunning = 'writer' in recorder.state.value;
    if (isRunning && !wasRunning) void float(recorder);
    wasRunning = isRunning;
    // In the tab itself the window would only repeat what is on the page.
    if (recorder.state.value.name === 'idle' && (document.hasFocus() || !recorder.takes.current.value))
      documentPictureInPicture.window?.close();
  });
  addEventListener(
    'pointerdown',
    () => recorder.state.value.name === 'idle' && documentPictureInPicture.window?.close(),
  );
}

/** A browser opens the window only just after a click, and a permission prompt may have used that up. */
export function FloatButton({ recorder }: { recorder: Recorder }): JSX.Element | null {
  if (!hasPictureInPicture() || !('writer' in recorder.state.value)) return null;
  return <Button icon="float" label={l10n.t('Float the controls')} onClick={() => float(recorder)} />;
}

/** The window that has the focus, since only that one may write to the clipboard. */
export function focusedWindow(): Window {
  const floating = hasPictureInPicture() ? documentPictureInPicture.window : null;
  return floating?.document.hasFocus() && !document.hasFocus() ? floating : window;
}

async function float(recorder: Recorder): Promise<void> {
  if (documentPictureInPicture.window) return;
  const floating = await documentPictureInPicture.requestWindow({ width: 400, height: 190 }).catch(() => undefined);
  if (!floating) return;
  adoptPageStyles(floating);
  floating.document.title = document.title;
  floating.document.documentElement.lang = document.documentElement.lang;
  render(<FloatingControls recorder={recorder} />, floating.document.body);
  // The window takes the focus from the tab, whose Enter stops and copies.
  floating.addEventListener('keydown', (event) => {
    if (event.target === floating.document.body) dispatchEvent(new KeyboardEvent('keydown', event));
  });
  floating.addEventListener('pagehide', () => render(null, floating.document.body));
}

function FloatingControls({ recorder }: { recorder: Recorder }): JSX.Element {
  const state = recorder.state.value;
  const take = recorder.takes.current.value;
  return (
    <main class="floating stack">
      {'writer' in state ? (
        <RecordingControls recorder={recorder} writer={state.writer} />
      ) : (
        take && <TakeActions takes={recorder.takes} take={take} />
      )}
      <div role="alert">{recorder.alert.value && <p class="notice warning">{recorder.alert.value}</p>}</div>
    </main>
  );
}
