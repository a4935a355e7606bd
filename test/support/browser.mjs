import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { ensureBrowser } from '../../scripts/lib/browser.mjs';
import { tone, wav } from './audio.mjs';
import { Ears } from './ears.mjs';

export const RISE_HZ_PER_SECOND = 100;

/** Two browsers share a small machine, so these spend memory to save processor time. */
const FRUGAL_ARGS = [
  '--js-flags=--single-threaded-gc --min-semi-space-size=64 --max-semi-space-size=64 --initial-old-space-size=512',
];

const SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), 'voice-annotation-'));
process.once('exit', () => {
  try {
    fs.rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A browser that is still shutting down holds its profile, which is no reason to fail the run.
  }
});

export function temporaryFolder() {
  return fs.mkdtempSync(path.join(SCRATCH, 'folder-'));
}

export function setTimeLimits(context) {
  context.setDefaultTimeout(20_000);
  // The workbench is tens of megabytes of script, and may load while another browser starts.
  context.setDefaultNavigationTimeout(90_000);
}

/**
 * A webview that a service worker already controls waits for that worker's update. Chromium holds updates back until it
 * has finished starting, which takes a visible page that has loaded and gone idle, or else a few minutes.
 */
export async function finishStarting(context, idleUrl, controlledFrame) {
  const idlePage = await context.newPage();
  await idlePage.goto(idleUrl);
  await controlledFrame.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await idlePage.close();
}

/** A browser with a fake microphone, which can reach nothing but this machine. */
export async function launchBrowser({
  args = [],
  deniesMicrophone = false,
  blocksThirdPartyCookies = false,
  hasEars = true,
  savesProcessor = true,
  launch = (profile, options) => chromium.launchPersistentContext(profile, options),
  ...options
} = {}) {
  const profile = temporaryFolder();
  fs.mkdirSync(path.join(profile, 'Default'));
  // With third-party cookies blocked, a webview's service worker fails.
  const preferences = { profile: { cookie_controls_mode: blocksThirdPartyCookies ? 1 : 0 } };
  fs.writeFileSync(path.join(profile, 'Default/Preferences'), JSON.stringify(preferences));

  const microphoneFile = path.join(profile, 'microphone.wav');
  /** Sets what the microphone hears from the next time that it is opened. */
  const speak = (samples) => fs.writeFileSync(microphoneFile, wav(samples));
  const speakRisingFrom = (hz) => speak(tone(hz, 30, { riseHzPerSecond: RISE_HZ_PER_SECOND }));
  speak(tone(440, 5));

  const context = await launch(profile, {
    executablePath: ensureBrowser(),
    viewport: { width: 1280, height: 800 },
    locale: 'en-US',
    timezoneId: 'UTC',
    reducedMotion: savesProcessor ? 'reduce' : 'no-preference',
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost',
      '--disable-quic',
      '--use-fake-device-for-media-stream',
      `--use-fake-ui-for-media-stream${deniesMicrophone ? '=deny' : ''}`,
      `--use-file-for-fake-audio-capture=${microphoneFile}`,
      ...(savesProcessor ? FRUGAL_ARGS : []),
      ...args,
    ],
    ...options,
  });
  setTimeLimits(context);
  return { context, ears: hasEars ? await Ears.attach(context) : undefined, speak, speakRisingFrom };
}
