import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/host.mjs';
import { mayLink } from '../../scripts/lib/namespace.mjs';
import { eventually } from './wait.mjs';
import { useWorkbench, Workbench } from './workbench.mjs';

/** The link's tests are skipped where a peer connection could reach a real network. */
export function describeLink(title, tests) {
  (mayLink() ? describe : describe.skip)(title, tests);
}

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const PAGES = {
  '/': () => read('dist/recorder.html'),
  '/released': () =>
    read('test/fixtures/recorder-0.1.0.html').replace('id="lamejs">', (start) => start + read('dist/lamejs.js')),
};

/** Serves the recorder page from another origin than the workbench's. */
export async function serveRecorder() {
  const server = http.createServer(({ url }, response) => {
    response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(PAGES[url]?.() ?? '');
  });
  await new Promise((resolve) => server.listen(0, 'localhost', resolve));
  return { url: `http://localhost:${server.address().port}/`, close: () => server.close() };
}

/** Runs in every frame: keeps the data channels and streams, and counts and sums the samples that are captured or encoded. */
export function tapLink() {
  Object.assign(globalThis, { channels: [], streams: [], sentBlockCount: 0 });
  globalThis.tallies = { captured: [], encoded: [] };
  const tally = (entry, samples) => {
    for (const bits of new Int32Array(samples.buffer, samples.byteOffset, samples.length))
      entry.sum = (31 * entry.sum + bits) | 0;
    entry.sums.set((entry.count += samples.length), entry.sum);
  };
  const newTally = (list) => list[list.push({ count: 0, sum: 0, sums: new Map() }) - 1];

  const { createDataChannel } = RTCPeerConnection.prototype;
  RTCPeerConnection.prototype.createDataChannel = function (...args) {
    const channel = Object.assign(createDataChannel.apply(this, args), { connection: this });
    const send = channel.send.bind(channel);
    channel.send = (data) => ((globalThis.sentBlockCount += typeof data !== 'string'), send(data));
    globalThis.channels.push(channel);
    return channel;
  };
  if (navigator.mediaDevices) {
    const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      const stream = await getUserMedia(wanted);
      globalThis.streams.push(stream);
      return stream;
    };
  }
  globalThis.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(...args) {
      super(...args);
      const entry = newTally(globalThis.tallies.captured);
      globalThis.capturePort = this.port;
      this.port.addEventListener('message', ({ data }) => tally(entry, data.samples));
    }
  };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message?.kbps && message.samples) tally((this.tally ??= newTally(globalThis.tallies.encoded)), message.samples);
    postMessage.call(this, message, ...rest);
  };
}

/** A busy browser may take longer over this than a test's short note lasts. Only a page with `tapLink` tells. */
export function untilAddressFound(tab) {
  const isFound = () =>
    (globalThis.channels ?? []).every(({ connection }) => connection.iceGatheringState === 'complete');
  return eventually(() => tab.page.evaluate(isFound));
}

export class LinkWorkbench extends Workbench {
  /** The first note of a window: the key, speak, Enter, back, paste. Gives the tab's recorder and the note. */
  async firstNote({ beforeStop, beforePaste } = {}) {
    const tab = await this.recorderTab(() => this.pressRecordKey());
    await tab.untilSeconds(1);
    await beforeStop?.(tab);
    await tab.page.keyboard.press('Enter');
    await tab.shows('Go back to the editor and press');
    await beforePaste?.(tab);
    await this.paste();
    return { tab, note: await this.savedNote() };
  }

  async link(options) {
    const { tab } = await this.firstNote({ beforeStop: untilAddressFound, ...options });
    await this.linkStatus.waitFor();
    return tab;
  }

  get linkStatus() {
    return this.statusBar.getByText(/^\s*Linked/);
  }

  /** Presses the key, and waits until the status bar shows that much of a take. */
  async startTake(seconds = 1) {
    await this.pressRecordKey();
    // The first take of a window also waits for the panel to start.
    await this.untilRecorded(seconds, 60_000);
  }

  async recordedSeconds() {
    const [, minutes, seconds] = /Recording (\d+):(\d\d)/.exec(await this.statusBar.innerText()) ?? [];
    return 60 * minutes + Number(seconds);
  }

  untilRecorded(seconds, timeoutMs) {
    return eventually(async () => (await this.recordedSeconds()) >= seconds, timeoutMs);
  }

  async finishTake() {
    await this.pressRecordKey();
    return this.savedNote();
  }

  /** What the encoder got of the last take, and what the tab had captured when it had as many samples. */
  async lastSamples(tab) {
    const encoded = await this.view.locator('body').evaluate(() => {
      const { count, sum } = globalThis.tallies.encoded.at(-1);
      return { count, sum };
    });
    const captured = await tab.page.evaluate(
      (count) => ({ count, sum: globalThis.tallies.captured.at(-1).sums.get(count) }),
      encoded.count,
    );
    return { encoded, captured };
  }
}

/** A workbench whose recorder page is on another origin, with a permission that lasts. */
export function useLinkWorkbench(options = {}, wb = new LinkWorkbench()) {
  const prepare = async ({ context }) => {
    wb.recorderServer = await serveRecorder();
    await context.addInitScript(tapLink);
    // Whatever is not named here is then denied.
    await context.grantPermissions(['microphone', 'clipboard-read', 'clipboard-write']);
  };
  useWorkbench({ prepare, ...options }, wb);
  before(() => wb.workspace.configure('voiceAnnotation.recorderUrl', wb.recorderServer.url));
  after(() => wb.recorderServer.close());
  return wb;
}
