import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
// Later versions of Playwright send commands that Firefox ESR does not know.
import { firefox } from 'playwright-bidi';
import { ensureFirefox } from '../../scripts/lib/firefox.mjs';
import { temporaryFolder } from './browser.mjs';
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
    'module-null-sink',
    `module-sine-source source_name=microphone frequency=${JOURNEY_HZ}`,
  ];
  const server = spawn('pulseaudio', ['-n', '--exit-idle-time=-1', ...modules.map((each) => `--load=${each}`)], {
    env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder },
    stdio: 'ignore',
  });
  process.once('exit', () => server.kill());
  await eventually(() => fs.existsSync(socket));
  return { PULSE_SERVER: `unix:${socket}`, PULSE_SOURCE: 'microphone' };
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

/** The workbench in an ordinary Firefox, driven over WebDriver BiDi. */
export class FirefoxWorkbench extends LinkWorkbench {
  mayBlockSound = true;

  async launch() {
    const executablePath = ensureFirefox();
    const soundServer = process.platform === 'linux' && (await startSoundServer());
    const context = await firefox.launchPersistentContext(temporaryFolder(), {
      channel: 'moz-firefox',
      executablePath,
      env: { ...process.env, ...soundServer },
      viewport: { width: 1280, height: 800 },
      firefoxUserPrefs: {
        'media.navigator.streams.fake': !soundServer,
        'media.navigator.audio.fake_frequency': JOURNEY_HZ,
        'media.navigator.permission.disabled': true,
        // The driver's every look counts as a gesture, so the floating controls would open and take the focus.
        'dom.documentpip.enabled': false,
        // The driver's mouse and keys do not reach a frame in another process.
        'fission.autostart': false,
        'fission.webContentIsolationStrategy': 0,
        // Keeps the browser on this machine.
        'network.dns.forceResolve': '127.0.0.1',
      },
    });
    context.setDefaultTimeout(20_000);
    // The microphone has one fixed pitch.
    return { context, ears: await Ears.attach(context), speak: () => undefined };
  }

  async findWorker(isWanted) {
    const frame = this.page.frames().find((each) => each.url().includes('ExtensionHost'));
    const ask = (source, timeoutMs) => frame.evaluate(askCompanion, { source, timeoutMs });
    return (await ask(`(${isWanted})()`, 500)) === true && { evaluate: (source) => ask(source, 20_000) };
  }
}
