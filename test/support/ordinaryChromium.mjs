import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';

const ARGS = ['--headless', '--no-sandbox', '--no-first-run', '--mute-audio', '--disable-background-networking'];

/**
 * A Chromium whose background tabs are hidden and throttled, as a user's are. Playwright's own launcher turns
 * throttling off, and has every tab pretend that it has the focus.
 */
export async function launchOrdinaryChromium(profile, { executablePath, args, viewport }) {
  const own = [`--user-data-dir=${profile}`, `--window-size=${viewport.width},${viewport.height}`];
  const child = spawn(executablePath, [...ARGS, ...own, '--remote-debugging-pipe', ...args, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const [, , , toBrowser, fromBrowser] = child.stdio;
  const transport = {
    send(message) {
      const pretendsFocus = message.method === 'Emulation.setFocusEmulationEnabled';
      toBrowser.write(`${JSON.stringify(pretendsFocus ? { ...message, params: { enabled: false } } : message)}\0`);
    },
    // The browser ends with its pipe.
    close: () => toBrowser.end(),
  };
  let unfinished = '';
  fromBrowser.setEncoding('utf8').on('data', (chunk) => {
    const messages = (unfinished + chunk).split('\0');
    unfinished = messages.pop();
    // Playwright expects each message in a task of its own.
    for (const message of messages) setImmediate(() => transport.onmessage?.(JSON.parse(message)));
  });
  void exited.then(() => transport.onclose?.());
  return (await chromium.connectOverCDP(transport)).contexts()[0];
}
