import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
// Later versions of Playwright send commands that Firefox ESR does not know.
import { firefox } from 'playwright-bidi';
import { ensureFirefox } from '../../scripts/lib/firefox.mjs';
import { setTimeLimits, temporaryFolder } from './browser.mjs';
import { Ears } from './ears.mjs';
import { JOURNEY_HZ } from './journey.mjs';
import { LinkWorkbench } from './link.mjs';
import { eventually } from './wait.mjs';

/**
 * A sound server of the test's own, whose microphone hears one pitch. With nowhere to play to, Firefox's audio clock
 * stands still. And its fake microphone does not count as capture, so a tab that uses it is not told its address.
 */
async function startSoundServer() {
  const folder = temporaryFolder();
  const socket = path.join(folder, 'socket');
  const modules = [
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
    // Without rewinds a sink works in short blocks. The sine source sends two seconds at once, and Firefox drops most.
    'module-null-sink sink_name=speaker norewinds=1',
    'module-null-sink sink_name=tone norewinds=1',
    `module-sine sink=tone frequency=${JOURNEY_HZ}`,
    'module-remap-source master=tone.monitor source_name=microphone',
  ];
  const server = spawn('pulseaudio', ['-n', '--exit-idle-time=-1', ...modules.map((each) => `--load=${each}`)], {
    env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder },
    stdio: 'ignore',
  });
  process.once('exit', () => server.kill());
  await eventually(() => fs.existsSync(socket));
  return { PULSE_SERVER: `unix:${socket}`, PULSE_SOURCE: 'microphone', PULSE_SINK: 'speaker' };
}

/** Runs in the extension host's frame: has the companion evaluate `source` in the worker. */
function askCompanion({ source, timeoutMs }) {
  const [channel, id] = [new BroadcastChannel('companion'), crypto.randomUUID()];
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('The companion did not answer.')), timeoutMs);
    channel.onmessage = ({ data }) =>
      data.id === id && (data.error ? reject(new Error(data.error)) : resolve(data.value));
    channel.postMessage({ id, source });
  }).finally(() => channel.close());
}

/** An ordinary Firefox, driven over WebDriver BiDi. */
export async function launchFirefox({ asksPermission = false } = {}) {
  const executablePath = ensureFirefox();
  const soundServer = process.platform === 'linux' && (await startSoundServer());
  const context = await firefox.launchPersistentContext(temporaryFolder(), {
    channel: 'moz-firefox',
    executablePath,
    env: { ...process.env, ...soundServer, ...(asksPermission && { MOZ_REMOTE_ALLOW_SYSTEM_ACCESS: '1' }) },
    viewport: { width: 1280, height: 800 },
    firefoxUserPrefs: {
      'media.navigator.streams.fake': !soundServer,
      'media.navigator.audio.fake_frequency': JOURNEY_HZ,
      'media.navigator.permission.disabled': !asksPermission,
      // The driver's every look counts as a gesture, so the floating controls would open and take the focus.
      'dom.documentpip.enabled': false,
      // The driver's mouse and keys do not reach a frame in another process.
      'fission.autostart': false,
      'fission.webContentIsolationStrategy': 0,
      // Keeps the browser on this machine.
      'network.dns.forceResolve': '127.0.0.1',
    },
  });
  setTimeLimits(context);
  // The microphone has one fixed pitch.
  return { context, ears: await Ears.attach(context), speak: () => undefined };
}

export async function findWorkerInFirefox(page, isWanted) {
  const frame = page.frames().find((each) => each.url().includes('ExtensionHost'));
  const ask = (source, timeoutMs) => frame.evaluate(askCompanion, { source, timeoutMs });
  return (await ask(`(${isWanted})()`, 500)) === true && { evaluate: (source) => ask(source, 20_000) };
}

/** Runs in Firefox's own window. False until the prompt is there to click. */
function clickInPrompt(label) {
  const prompt = document.getElementById('webRTC-shareDevices-notification');
  if (prompt?.closest('panel')?.state !== 'open') return false;
  [prompt.button, prompt.secondaryButton].find((button) => button.label === label).click();
  // A click that comes too soon after the prompt is ignored.
  return globalThis.PopupNotifications.getNotification('webRTC-shareDevices') === null;
}

/** Clicks a button of Firefox's own prompt. Playwright has no call for that window, so this uses its connection. */
export async function answerMicrophonePrompt(context, label) {
  const session = context._connection.toImpl(context)._browser._browserSession;
  const { contexts } = await session.send('browsingContext.getTree', { 'moz:scope': 'chrome', maxDepth: 0 });
  await eventually(async () => {
    const answers = await Promise.all(
      contexts.map(({ context }) =>
        session.send('script.evaluate', {
          expression: `(${clickInPrompt})(${JSON.stringify(label)})`,
          target: { context },
          awaitPromise: false,
        }),
      ),
    );
    assert.ok(
      answers.some(({ result }) => result?.value === true),
      JSON.stringify(answers),
    );
  });
}

export class FirefoxWorkbench extends LinkWorkbench {
  mayBlockSound = true;

  launch() {
    return launchFirefox();
  }

  findWorker(isWanted) {
    return findWorkerInFirefox(this.page, isWanted);
  }
}
