import { toneNote } from '../support/audio.mjs';
import { Bench } from './bench.mjs';
import { inTurns, report } from './report.mjs';

// Not JavaScript, whose language support runs in the same extension host and would be measured too.
const code = (lineCount) =>
  Array.from({ length: lineCount }, (_, index) => `value${index} = compute(input, f"{${index}}")`).join('\n');

export async function placing() {
  const bench = await new Bench().start();
  const stallsMs = [];
  let id = 0;
  /** A recording is awaited for as long as a short note takes, and its take is then pasted. */
  const pasteToMarkerMs = (lineCount) => async () => {
    await bench.open(`code${++id}.py`, `# ${id}\n${code(lineCount)}`);
    await bench.page.keyboard.press('ControlOrMeta+End');
    await bench.copyParcel(String(id), toneNote(440, { seconds: 0.5 }));
    await (await bench.recorderTab()).page.close();
    await bench.page.bringToFront();
    await bench.workspace.run(({ vscode }) => {
      const watch = (globalThis.watch = { lastMs: performance.now(), stallMs: 0 });
      watch.timer = setInterval(() => {
        watch.stallMs = Math.max(watch.stallMs, performance.now() - watch.lastMs);
        watch.lastMs = performance.now();
      }, 1);
      watch.listener = vscode.workspace.onDidChangeTextDocument(() => (watch.editedAtMs ??= Date.now()));
    });
    await bench.page.waitForTimeout(5000);
    await bench.workspace.execute('workbench.action.focusActiveEditorGroup');
    const startMs = Date.now();
    await bench.page.keyboard.press('ControlOrMeta+v');
    await bench.statusBar.getByText('Voice note saved').waitFor();
    const { editedAtMs, stallMs } = await bench.workspace.run(() => {
      const { timer, listener, editedAtMs, stallMs } = globalThis.watch;
      clearInterval(timer);
      listener.dispose();
      return { editedAtMs, stallMs };
    });
    if (lineCount > 10) stallsMs.push(stallMs);
    await bench.savedNote();
    await bench.clearDesk();
    return editedAtMs - startMs;
  };
  report('From the paste to the marker, at the end of 10,000 lines against 10', {
    ...(await inTurns(3, { ours: pasteToMarkerMs(10_000), baseline: pasteToMarkerMs(10) })),
  });
  report('The longest stall of the extension host meanwhile', { ours: stallsMs, target: 50 });
  await bench.close();
}
