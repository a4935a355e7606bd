import { createRequire } from 'node:module';
import { mock } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

// The real panel and tab, on stand-ins for the browser's connections and devices. Nothing opens a socket.

const EXPORTED = ['panel/panelRecorder', 'tab/tabLink', 'recorder/recorder', 'recorder/takes'];
const { outputFiles } = await build({
  stdin: {
    contents: EXPORTED.map((name) => `export * from './${name}';`).join(''),
    resolveDir: fileURLToPath(new URL('../../src/ui', import.meta.url)),
  },
  bundle: true,
  write: false,
  format: 'cjs',
  packages: 'external',
  external: ['*?script'],
});
const requirePackage = createRequire(import.meta.url);
const require = (name) => (name.endsWith('?script') ? '' : requirePackage(name));

/** Each page gets globals of its own. */
function load(globals) {
  const module = {};
  const scope = { module, require, addEventListener: () => undefined, ...globals };
  new Function(...Object.keys(scope), outputFiles[0].text)(...Object.values(scope));
  return module.exports;
}

export const CANDIDATE = 'a=candidate:1 1 udp 1 192.0.2.1 9 typ host';
export const BLOCK_MS = 100;

export function useMockClock() {
  beforeEach(() => mock.timers.enable({ apis: ['setTimeout', 'setInterval', 'Date'], now: Date.UTC(2026, 0, 1) }));
  afterEach(() => mock.timers.reset());
}

/** Two connections meet when one accepts the other's answer. */
function createNetwork() {
  const network = { connections: [], sent: [], hasAddress: true, isCut: false, isGatheringHeld: false };
  network.RTCPeerConnection = class {
    id = network.connections.push(this) - 1;
    channel = {
      readyState: 'connecting',
      send: (data) => {
        if (this.isClosed) throw new Error('closed');
        network.sent.push(data);
        this.reachOther((channel) => channel.onmessage({ data }));
      },
    };
    createDataChannel = () => this.channel;
    addIceCandidate = async () => undefined;
    reachOther(act) {
      if (!network.isCut) queueMicrotask(() => this.other && !this.other.isClosed && act(this.other.channel));
    }
    async setLocalDescription() {
      this.localDescription = { sdp: `v=0\r\na=ice-ufrag:${this.id}\r\n` };
      if (network.isGatheringHeld) return;
      if (network.hasAddress) this.findAddress();
      this.onicecandidate?.({ candidate: null });
    }
    findAddress() {
      this.localDescription.sdp += `${CANDIDATE}\r\n`;
      this.onicecandidate?.({ candidate: {} });
    }
    async setRemoteDescription({ type, sdp }) {
      this.remoteSdp = sdp;
      const other = network.connections[/ufrag:(\d+)/.exec(sdp)[1]];
      if (type === 'offer') return;
      [this.other, other.other] = [other, this];
      for (const { channel } of [this, other]) channel.readyState = 'open';
      for (const { channel } of [this, other]) channel.onopen();
    }
    close() {
      this.isClosed = true;
      this.channel.readyState = 'closed';
      this.reachOther((channel) => channel.onclose());
    }
  };
  return network;
}

/** Its streams, clones included, stay in `tracks` until they are stopped. */
function createDevice() {
  const device = { permission: 'granted', tracks: new Set(), asked: [], ports: new Set(), answer: () => undefined };
  const createStream = () => {
    const track = Object.assign(new EventTarget(), { stop: () => device.tracks.delete(track) });
    device.tracks.add(track);
    return {
      get active() {
        return device.tracks.has(track);
      },
      clone: createStream,
      getTracks: () => [track],
      getAudioTracks: () => [track],
    };
  };
  device.getUserMedia = async ({ audio }) => {
    device.asked.push(audio.deviceId?.exact ?? '');
    await device.answer();
    return createStream();
  };
  device.AudioContext = class {
    port = {};
    audioWorklet = { addModule: async () => undefined };
    constructor({ sampleRate }) {
      this.sampleRate = device.sampleRateHz = sampleRate;
    }
    createMediaStreamSource = () => ({ context: this, connect: () => device.ports.add(this.port) });
    resume = () => undefined;
    close = () => device.ports.delete(this.port);
  };
  device.speak = async (level = 0.5, blockCount = 1) => {
    for (let count = 0; count < blockCount; count++) {
      mock.timers.tick(BLOCK_MS);
      const samples = new Float32Array((device.sampleRateHz * BLOCK_MS) / 1000).fill(level);
      for (const port of device.ports) port.onmessage({ data: { samples, endedAtMs: Date.now() } });
      await settle();
    }
  };
  device.unplug = () => ([...device.tracks].forEach((track) => track.dispatchEvent(new Event('ended'))), settle());
  return device;
}

function createRecorder({ Recorder, Takes }, source, options) {
  const [encoded, parcels, nothing] = [[], [], async () => undefined];
  const remembered = { get: () => '', set: () => undefined };
  const store = { putInfo: nothing, putChunk: nothing, erase: nothing, offerKept: nothing, claim: () => nothing };
  const deliver = async (parcel) => (parcels.push(parcel), 'sent');
  const createEncoder = () => ({
    encode: async (samples) => (encoded.push(samples), Uint8Array.of(1)),
    finish: async () => Uint8Array.of(2),
  });
  const takes = new Takes('', { store, remembered, deliver });
  return { recorder: new Recorder(takes, { source, createEncoder, remembered, options }), encoded, parcels };
}

export function openPanel(quality = 'speech') {
  const [network, posted] = [createNetwork(), []];
  const classes = load({ RTCPeerConnection: network.RTCPeerConnection });
  const panel = new classes.PanelRecorder((message) => posted.push(message), false);
  const { recorder, encoded, parcels } = createRecorder(classes, panel.link, () => panel.options.value);
  panel.recorder.value = recorder;
  panel.setRoute({ route: 'view', options: { ...panel.options.value, quality } });
  const offer = async (token) => ({ token, sdp: await panel.link.offer(token) });
  const accept = (answer) => (panel.link.accept(answer), settle());
  const start = async () => (await panel.start(), settle());
  const status = () => posted.findLast(({ type }) => type === 'take').take;
  return { network, panel, recorder, encoded, parcels, posted, offer, accept, start, status };
}

export function openTab(network, offer, { protocol = 'https:', userAgent = 'Chrome/1' } = {}) {
  const device = createDevice();
  const classes = load({
    RTCPeerConnection: network.RTCPeerConnection,
    AudioContext: device.AudioContext,
    AudioWorkletNode: function (context) {
      this.port = context.port;
    },
    isSecureContext: true,
    location: { protocol },
    navigator: {
      userAgent,
      permissions: { query: async () => ({ state: device.permission }) },
      mediaDevices: Object.assign(new EventTarget(), {
        getUserMedia: device.getUserMedia,
        enumerateDevices: async () => [{ kind: 'audioinput', deviceId: 'usb', label: 'Headset' }],
      }),
    },
  });
  const link = new classes.TabLink(offer);
  const { recorder } = createRecorder(classes, link.source, () => ({ quality: 'speech', project: '' }));
  link.serve(recorder);
  const recordNote = async () => {
    await recorder.record();
    await device.speak();
    await Promise.all([recorder.stop(), device.speak(0.5, 2)]);
    return link.answer();
  };
  return { link, device, recorder, recordNote };
}

/** A panel and a tab, after the first note was pasted. */
export async function openLinked({ quality, ...browser } = {}) {
  const page = openPanel(quality);
  const tab = openTab(page.network, await page.offer('first'), browser);
  const answer = await tab.recordNote();
  await page.accept(answer);
  const control = async (command, level = 0.5) => {
    const done = page.panel.control(command);
    await settle();
    await tab.device.speak(level, 2);
    await done;
    await settle();
  };
  return { ...page, tab, device: tab.device, answer, control };
}
