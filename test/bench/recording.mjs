import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/host.mjs';
import { decode, tone, wav } from '../support/audio.mjs';
import { exposeCapturePort, feed } from '../support/fastMicrophone.mjs';
import { Bench } from './bench.mjs';
import { inspect } from './inspector.mjs';
import { inTurns, report } from './report.mjs';

const MP3_BYTES_PER_MINUTE = 240_000;

export async function recording() {
  const bench = await new Bench().start();
  await bench.context.addInitScript(exposeCapturePort);
  await bench.open('start.txt');
  const record = async (seconds) => {
    await bench.page.bringToFront();
    const recorder = await bench.recorderTab();
    await recorder.start(1);
    await feed(recorder.page, seconds - 1, 440);
    return recorder;
  };
  const discard = async (recorder) => {
    await recorder.page.close();
    await bench.forgetTakes();
  };

  const stopToReadyMs = (seconds) => async () => {
    const recorder = await record(seconds);
    await recorder.page.evaluate(() => {
      addEventListener('click', () => (globalThis.stoppedAtMs ??= performance.now()), true);
      new MutationObserver(() => {
        if (document.body.innerText.includes('Save to project')) globalThis.readyAtMs ??= performance.now();
      }).observe(document.body, { childList: true, subtree: true });
    });
    await recorder.stop();
    const elapsedMs = await recorder.page.evaluate(() => globalThis.readyAtMs - globalThis.stoppedAtMs);
    await discard(recorder);
    return elapsedMs;
  };
  report('Stop to ready-to-save, 10 minutes against 10 seconds', {
    ...(await inTurns(3, { ours: stopToReadyMs(600), baseline: stopToReadyMs(10) })),
    target: 2,
  });

  const growth = { ours: [], baseline: [] };
  for (let round = 0; round < 3; round++) {
    const recorder = await record(180);
    const places = await Promise.all([
      inspect(recorder.page, ({ type, url }) => type === 'page' && url.includes('recorder.html')),
      inspect(
        recorder.page,
        ({ type, url }) => type === 'worker' && url.startsWith(`blob:${new URL(recorder.page.url()).origin}`),
      ),
    ]);
    const sample = async () => ({
      seconds: await recorder.seconds(),
      bytes: (await places[0].heapBytes()) + (await places[1].heapBytes()),
    });
    const early = await sample();
    // The real microphone adds to the take meanwhile, so the feeding stops short of the limit.
    while ((await recorder.seconds()) < 30 * 60 - 20) await feed(recorder.page, 10, 440);
    const late = await sample();
    growth.ours.push((late.bytes - early.bytes) / 1e6);
    growth.baseline.push((((late.seconds - early.seconds) / 60) * MP3_BYTES_PER_MINUTE) / 1e6);
    await recorder.stop();
    await discard(recorder);
  }
  report('Memory gained from 3 to 30 minutes, against the MP3 added', { ...growth, unit: 'MB', target: 3 });

  const recorder = await record(60);
  await recorder.stop();
  await recorder.page.getByLabel('Title').fill('Why a retry never charges twice');
  await recorder.page.getByLabel('Author').fill('Ada');
  await recorder.copy();
  await bench.paste();
  const { file } = await bench.savedNote();
  const perMinute = (60 * file.length) / (await decode(file)).seconds / 1000;
  report('A stored minute with its tags, against 128 kbit/s', {
    ours: [perMinute],
    baseline: [960],
    unit: 'KB',
    target: 0.27,
  });
  await bench.close();
}

/** Runs in a page: lamejs in a worker, on samples that are already there. */
function encodeAloneSeconds(lameSource) {
  const work = () => {
    const pcm = Int16Array.from(
      { length: 600 * 22_050 },
      (_, index) => 0.4 * Math.sin((2 * Math.PI * 440 * index) / 22_050) * 0x7fff,
    );
    const startMs = performance.now();
    const encoder = new globalThis.lamejs.Mp3Encoder(1, 22_050, 32);
    for (let start = 0; start < pcm.length; start += 110_250)
      encoder.encodeBuffer(pcm.subarray(start, start + 110_250));
    encoder.flush();
    postMessage((performance.now() - startMs) / 1000);
    close();
  };
  const worker = new Worker(URL.createObjectURL(new Blob([lameSource, `;(${work})()`], { type: 'text/javascript' })));
  return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
}

/** Runs in a frame: the longest time since the last call for which it could not have answered a key. */
function longestStallMs() {
  const longestMs = globalThis.stall?.longestMs;
  if (!globalThis.stall)
    setInterval(() => {
      const { lastMs, longestMs } = globalThis.stall;
      globalThis.stall = { lastMs: performance.now(), longestMs: Math.max(longestMs, performance.now() - lastMs) };
    }, 20);
  globalThis.stall = { lastMs: performance.now(), longestMs: 0 };
  return longestMs;
}

export async function importing() {
  const bench = await new Bench().start();
  await bench.writeCopies(['long.wav'], wav(tone(440, 600)));
  await bench.open('start.txt');
  await bench.workspace.execute('voiceAnnotation.player.open', { preserveFocus: true });
  const frames = [bench.page.locator('body'), bench.view.locator('body')];
  const stalls = () => Promise.all(frames.map((body) => body.evaluate(longestStallMs)));
  await bench.view.getByText('New voice note').waitFor();
  const stallsMs = [];
  const ours = async () => {
    await stalls();
    const startMs = performance.now();
    await bench.workspace.run(({ vscode, uriOf }) =>
      vscode.commands.executeCommand('voiceAnnotation.import', uriOf('long.wav')),
    );
    const seconds = (performance.now() - startMs) / 1000;
    stallsMs.push(Math.max(...(await stalls())));
    await bench.savedNote();
    return seconds;
  };
  const lameSource = fs.readFileSync(path.join(ROOT, 'dist/lamejs.js'), 'utf8');
  const results = await inTurns(3, { ours, baseline: () => bench.page.evaluate(encodeAloneSeconds, lameSource) });
  report('Importing 10 minutes of WAV, against lamejs alone', { ...results, unit: 's', target: 1.3 });
  report('The longest stall of the workbench or the view meanwhile', { ours: stallsMs });
  await bench.close();
}
