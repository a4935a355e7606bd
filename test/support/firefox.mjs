import { spawnSync } from 'node:child_process';
// Later versions of Playwright send commands that Firefox ESR does not know.
import { firefox } from 'playwright-bidi';
import { findOnPath, installDebianPackages } from '../../scripts/lib/browser.mjs';
import { temporaryFolder } from './browser.mjs';
import { Ears } from './ears.mjs';
import { JOURNEY_HZ } from './journey.mjs';
import { Workbench } from './workbench.mjs';

/** Undefined leaves it to Playwright, which knows the usual places on macOS and Windows. */
function ensureFirefox() {
  const find = () => process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']);
  if (!find()) installDebianPackages(['firefox-esr']);
  if (!find() && process.platform === 'linux')
    throw new Error('No Firefox was found. Set FIREFOX_PATH, or run: sudo apt-get install firefox-esr');
  return find();
}

/** With nowhere to play to, Firefox's audio clock stands still. */
function ensureSoundServer() {
  if (process.platform !== 'linux' || spawnSync('pactl', ['info']).status === 0) return;
  if (!findOnPath(['pulseaudio'])) installDebianPackages(['pulseaudio']);
  if (!findOnPath(['pulseaudio']))
    throw new Error('Firefox needs a sound server. Run: sudo apt-get install pulseaudio');
  const { status } = spawnSync('pulseaudio', ['--start', '--exit-idle-time=120', '--load=module-null-sink']);
  if (status !== 0) throw new Error('Firefox needs a sound server, and PulseAudio could not be started.');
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
export class FirefoxWorkbench extends Workbench {
  mayBlockSound = true;

  async launch() {
    ensureSoundServer();
    const context = await firefox.launchPersistentContext(temporaryFolder(), {
      channel: 'moz-firefox',
      executablePath: ensureFirefox(),
      viewport: { width: 1280, height: 800 },
      firefoxUserPrefs: {
        'media.navigator.streams.fake': true,
        'media.navigator.audio.fake_frequency': JOURNEY_HZ,
        'media.navigator.permission.disabled': true,
        // The driver's mouse and keys do not reach a frame in another process.
        'fission.autostart': false,
        'fission.webContentIsolationStrategy': 0,
        // Keeps the browser on this machine.
        'network.dns.forceResolve': '127.0.0.1',
      },
    });
    context.setDefaultTimeout(20_000);
    // Firefox's fake microphone has one fixed pitch.
    return { context, ears: await Ears.attach(context), speak: () => undefined };
  }

  async findWorker(isWanted) {
    const frame = this.page.frames().find((each) => each.url().includes('ExtensionHost'));
    const ask = (source, timeoutMs) => frame.evaluate(askCompanion, { source, timeoutMs });
    return (await ask(`(${isWanted})()`, 500)) === true && { evaluate: (source) => ask(source, 20_000) };
  }
}
