import { mayLink } from '../../scripts/lib/namespace.mjs';
import { exposeCapturePort } from '../support/fastMicrophone.mjs';
import { LinkWorkbench, serveRecorder } from '../support/link.mjs';
import { eventually } from '../support/wait.mjs';
import { inTurns, median, report } from './report.mjs';

/** Runs in every frame: notes when the key is pressed, and when the first block of a take has arrived. */
function tapMoments() {
  addEventListener('keydown', ({ code }) => ['KeyM', 'KeyV'].includes(code) && (globalThis.keyAtMs = Date.now()), true);
  const { createDataChannel } = RTCPeerConnection.prototype;
  RTCPeerConnection.prototype.createDataChannel = function (...args) {
    const channel = (globalThis.channel = createDataChannel.apply(this, args));
    channel.addEventListener(
      'message',
      ({ data }) => typeof data !== 'string' && (globalThis.blockAtMs ??= Date.now()),
    );
    return channel;
  };
}

/** Runs in a plain page: from asking for the microphone to a first block of the recorder's size. */
async function plainFirstBlockMs() {
  const startMs = Date.now();
  const stream = await navigator.mediaDevices.getUserMedia({
    audio: { echoCancellation: false, noiseSuppression: false },
  });
  const context = new AudioContext({ sampleRate: 22_050 });
  const processor = `registerProcessor('first', class extends AudioWorkletProcessor {
    count = 0;
    process([[samples = []]]) { if ((this.count += samples.length) >= 2048) this.port.postMessage(0); return true; }
  })`;
  await context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(processor)}`);
  const node = new AudioWorkletNode(context, 'first', { numberOfOutputs: 0 });
  context.createMediaStreamSource(stream).connect(node);
  await new Promise((resolve) => (node.port.onmessage = resolve));
  const elapsedMs = Date.now() - startMs;
  stream.getTracks()[0].stop();
  await context.close();
  return elapsedMs;
}

export async function link() {
  if (!mayLink()) return console.log('| The link is not measured: there is no network namespace | | | |');
  const server = await serveRecorder();
  const prepare = async ({ context }) => {
    await context.addInitScript(tapMoments);
    await context.addInitScript(exposeCapturePort);
    await context.grantPermissions(['microphone', 'clipboard-read', 'clipboard-write']);
  };
  const wb = await new LinkWorkbench().start({ browser: { hasEars: false, savesProcessor: false }, prepare });
  await wb.workspace.configure('voiceAnnotation.recorderUrl', server.url);
  await wb.open('code.py', 'code = 1\n');
  const tab = await wb.link();
  const plain = await wb.context.newPage();
  await plain.goto(`${server.url}plain`);
  await wb.page.bringToFront();
  await wb.workspace.run(
    ({ vscode }) =>
      void vscode.workspace.onDidChangeTextDocument(
        ({ contentChanges }) => contentChanges.length > 0 && (globalThis.editedAtMs = Date.now()),
      ),
  );
  const inPanel = (action) => wb.view.locator('body').evaluate(action);
  const sinceKeyMs = async (momentMs) => momentMs - (await wb.page.evaluate(() => globalThis.keyAtMs));

  const keyToSample = async () => {
    await inPanel(() => (globalThis.blockAtMs = undefined));
    await wb.pressRecordKey();
    // Polling the page meanwhile would take processor time from what is measured.
    await wb.page.waitForTimeout(1000);
    const elapsedMs = await sinceKeyMs(await eventually(() => inPanel(() => globalThis.blockAtMs)));
    await wb.workspace.execute('voiceAnnotation.cancelRecording');
    await wb.page.waitForTimeout(700);
    return elapsedMs;
  };
  const first = await inTurns(9, {
    ours: keyToSample,
    baseline: () => plain.evaluate(plainFirstBlockMs).finally(() => plain.waitForTimeout(700)),
  });
  report('From the key to the first stored sample, against a plain page', {
    ...first,
    target: Number((1.5 + 100 / median(first.baseline)).toFixed(2)),
  });

  const keyToMarker = (seconds) => async () => {
    await inPanel(() => (globalThis.unanswered = 0));
    await wb.startTake(0);
    for (let fed = 10; fed <= seconds; fed += 10) {
      await tab.page.evaluate(() => {
        const samples = Float32Array.from({ length: 2048 }, (_, index) => 0.3 * Math.sin(index / 7));
        for (let block = 0; block < 108; block++)
          globalThis.capturePort.onmessage({ data: { samples, endedAtMs: Date.now() } });
      });
      await wb.untilRecorded(fed);
    }
    // Fed faster than it is spoken, so the encoder must first catch up.
    await eventually(() => inPanel(() => globalThis.unanswered <= 0), 120_000);
    await wb.page.waitForTimeout(1000);
    await wb.finishTake();
    return sinceKeyMs(await wb.workspace.run(() => globalThis.editedAtMs));
  };
  report('From the second key to the marker, 10 minutes against 10 seconds', {
    ...(await inTurns(3, { ours: keyToMarker(600), baseline: keyToMarker(10) })),
    target: 2,
  });
  await wb.close();
  server.close();
}
