import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { createNoteFile } from '../../src/core/note/noteFile.ts';
import { tone, toneNote } from '../support/audio.mjs';
import { cueAt, watchSpotlights } from '../support/cues.mjs';
import { eventually } from '../support/wait.mjs';
import { REPOSITORY } from '../support/workbench.mjs';
import { Bench } from './bench.mjs';
import { inspect, inspectExtensionHost } from './inspector.mjs';
import { inTurns, report } from './report.mjs';

const TAGS = { author: 'Ada', title: 'Why we retry', peaks: new Uint8Array(200).fill(100) };
const SHORT = createNoteFile([encodeMp3(tone(440, 6))], TAGS);

/** Every hover is on a note that has not been played. */
function hovers(bench) {
  let id = 0;
  const hover =
    (prefix) =>
    async (note = SHORT, settleMs) => {
      const path = `.voice-annotations/${++id}.mp3`;
      await bench.workspace.write({ [path]: note });
      return bench.hoverToSoundMs(prefix + id, settleMs);
    };
  return { ours: hover('voice_annotation_'), baseline: hover('bare_') };
}

/** The panel shows one view at a time, and a hidden one draws nothing. So each plays while it is the one shown. */
const whileShown = (bench, view, measure) => async () => {
  await bench.workspace.execute(`${view}.player.open`, { preserveFocus: true });
  return measure();
};

export async function hover() {
  const bench = await new Bench().start();
  const { ours, baseline } = hovers(bench);
  const long = toneNote(440, { seconds: 600, ...TAGS });
  const pair = { ours: whileShown(bench, 'voiceAnnotation', ours), baseline: whileShown(bench, 'bare', baseline) };
  await inTurns(2, pair);
  for (const hasLens of [true, false]) {
    const suffix = hasLens ? '' : ', CodeLens off';
    await bench.workspace.configure('voiceAnnotation.codeLens', hasLens);
    report(`Hover to first sound, warm${suffix}`, { ...(await inTurns(15, pair)), target: 1.2 });
    await bench.workspace.execute('voiceAnnotation.player.open', { preserveFocus: true });
    const lengths = await inTurns(9, { ours: () => ours(long), baseline: () => ours(SHORT) });
    report(`A 10 minute note against 6 seconds${suffix}`, { ...lengths, target: 1.5 });
  }
  await bench.close();
}

export async function firstHover() {
  const bench = await new Bench().start();
  const { ours, baseline } = hovers(bench);
  const inNewWindow = (measure) => async () => {
    await bench.reload();
    return measure(SHORT, 3000);
  };
  const pair = { ours: inNewWindow(ours), baseline: inNewWindow(baseline) };
  // A browser's very first webview also installs a service worker.
  await inTurns(1, pair);
  report('Hover to first sound, first time in a window', { ...(await inTurns(11, pair)), target: 1.1 });
  await bench.close();
}

export async function slowFiles() {
  const bench = await new Bench().start({ folderUri: REPOSITORY });
  const { ours, baseline } = hovers(bench);
  const pair = {
    ours: whileShown(bench, 'voiceAnnotation', () => ours(SHORT, 1500)),
    baseline: whileShown(bench, 'bare', baseline),
  };
  await inTurns(2, pair);
  await bench.workspace.setRepository({ delayMs: 100 });
  for (const hasLens of [true, false]) {
    await bench.workspace.configure('voiceAnnotation.codeLens', hasLens);
    report(`Hover to first sound, 100 ms a file call${hasLens ? '' : ', CodeLens off'}`, await inTurns(7, pair));
  }
  await bench.close();
}

export async function manyNotes() {
  const bench = await new Bench().start();
  const ids = Array.from({ length: 500 }, (_, index) => String(index + 1));
  await bench.writeCopies(
    ids.map((id) => `.voice-annotations/${id}.mp3`),
    toneNote(440, { seconds: 60, ...TAGS }),
  );
  await bench.open('start.txt');
  await bench.click('start');
  const playAll = async (some) => {
    for (const id of some) await bench.workspace.execute('voiceAnnotation.play', id);
    await bench.workspace.execute('voiceAnnotation.stop');
    const isView = ({ type, url }) => type === 'iframe' && url.includes('voice-annotation');
    const places = [await inspectExtensionHost(bench.page), await inspect(bench.page, isView)];
    return ((await places[0].heapBytes()) + (await places[1].heapBytes())) / 1e6;
  };
  const baseline = [await playAll(ids.slice(0, 100))];
  report('Memory after 500 one-minute notes against 100', {
    ours: [await playAll(ids.slice(100))],
    baseline,
    unit: 'MB',
  });
  await bench.close();
}

export async function following() {
  const bench = await new Bench().start();
  const files = Array.from({ length: 12 }, (_, index) => {
    const code = `place_${index} = compute(${index})`;
    const filler = Array.from({ length: 300 }, (_, line) => `value_${line} = other(${line * index})\n`).join('');
    return { path: `file${index}.py`, source: `${filler}${code}\n${filler}`, code, atMs: 2000 + 1500 * index };
  });
  const cues = files.map(({ atMs, path, source, code }) => cueAt(atMs, path, source, code));
  await bench.workspace.write({
    ...Object.fromEntries(files.map(({ path, source }) => [path, source])),
    '.voice-annotations/1.mp3': toneNote(440, { seconds: 25, cues, ...TAGS }),
  });
  await bench.open('home.py', '# voice_annotation_1\n');
  await bench.page.evaluate(watchSpotlights);
  await bench.palette('Follow Along with Voice Note');
  await eventually(() => bench.sound.isSounding);
  const startedAtMs = bench.sound.sinceMs;
  await bench.page.waitForTimeout(files.at(-1).atMs + 1500);
  const drawn = await bench.page.evaluate(() => globalThis.spotlights);
  const ours = files.map(({ code, atMs }) =>
    Math.abs(drawn.find((each) => each.code === code).atMs - startedAtMs - atMs),
  );
  report('Following: from a cue’s time to its highlight in another file', { ours, target: 250 });
  await bench.close();
}
