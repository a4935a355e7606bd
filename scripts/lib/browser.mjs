import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isatty } from 'node:tty';
import { chromium } from 'playwright-core';
import { ROOT } from './host.mjs';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

export function findOnPath(commands) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return commands
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
}

function findBrowser() {
  const { BROWSER_PATH, PROGRAMFILES, 'PROGRAMFILES(X86)': programFilesX86, LOCALAPPDATA } = process.env;
  if (BROWSER_PATH) return BROWSER_PATH;
  const windowsFolders = [PROGRAMFILES, programFilesX86, LOCALAPPDATA].filter(Boolean);
  return [
    findOnPath(COMMANDS),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...windowsFolders.flatMap((folder) => WINDOWS_PROGRAMS.map((program) => path.join(folder, program))),
    chromium.executablePath(),
  ].find((file) => file && fs.existsSync(file));
}

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

/** With no terminal there is nobody to agree. */
function askAtTerminal(question) {
  if (!isatty(0) || !isatty(1)) return false;
  // The shell reads the answer, since Node has no dependable way to wait for a line.
  return run(
    'sh',
    '-c',
    'printf "%s [y/N] " "$0"; read -r answer; case $answer in [yY]*) ;; *) false ;; esac',
    question,
  );
}

function thisMachine() {
  const isDebian = fs.existsSync('/etc/os-release') && /^ID=debian$/m.test(fs.readFileSync('/etc/os-release', 'utf8'));
  return { isDebian, isRoot: process.getuid?.() === 0, ask: askAtTerminal, run };
}

/**
 * Installs as root, or through sudo if the user agrees. Does nothing off Debian: Ubuntu's browser packages are snaps,
 * which cannot read a test's profile.
 */
export function installDebianPackages(names, { isDebian, isRoot, ask, run } = thisMachine()) {
  if (!isDebian) return;
  if (!isRoot && !ask(`Run "sudo apt-get update" and "sudo apt-get install ${names.join(' ')}"?`)) return;
  const aptGet = isRoot ? ['apt-get'] : ['sudo', 'apt-get'];
  if (run(...aptGet, 'update', '-qq')) run(...aptGet, 'install', '-y', '-qq', ...names);
}

/** The path of a Chrome, Chromium or Edge, installed now if there is none. */
export function ensureBrowser() {
  if (!findBrowser()) installDebianPackages(['chromium', 'fonts-noto-color-emoji']);
  if (!findBrowser())
    run(process.execPath, path.join(ROOT, 'node_modules/playwright-core/cli.js'), 'install', '--no-shell', 'chromium');
  const browser = findBrowser();
  if (browser) return browser;
  throw new Error(
    'No Chrome, Chromium or Edge was found, and none could be installed. Run one of these, or set BROWSER_PATH:\n' +
      '  sudo apt-get install chromium\n' +
      '  node node_modules/playwright-core/cli.js install --with-deps chromium',
  );
}
