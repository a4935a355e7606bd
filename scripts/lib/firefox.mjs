import { findOnPath, installDebianPackages } from './browser.mjs';

/** Installs what is missing, and gives Firefox's path. Undefined leaves it to Playwright, which knows macOS and Windows. */
export function ensureFirefox() {
  const find = () => process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']);
  if (process.platform !== 'linux') return find();
  if (!find()) installDebianPackages(['firefox-esr']);
  if (!find()) throw new Error('No Firefox was found. Set FIREFOX_PATH, or run: sudo apt-get install firefox-esr');
  if (!findOnPath(['pulseaudio'])) installDebianPackages(['pulseaudio']);
  if (!findOnPath(['pulseaudio']))
    throw new Error('Firefox needs a sound server. Run: sudo apt-get install pulseaudio');
  return find();
}
