// Usage: npm test -- [part of a test file's path]… [--grep text] [--long] [--bail]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import Mocha from 'mocha';
import { ensureBrowser } from './lib/browser.mjs';
import { CODE_SERVERS, ensureCodeServer } from './lib/codeServer.mjs';
import { ensureFirefox } from './lib/firefox.mjs';
import { ROOT } from './lib/host.mjs';
import { enterNamespace } from './lib/namespace.mjs';
import { fillModelFolder, TEST_MODEL } from './lib/speechModel.mjs';

const { values, positionals } = parseArgs({
  options: { grep: { type: 'string' }, long: { type: 'boolean' }, bail: { type: 'boolean' } },
  allowPositionals: true,
});
// Most of their time goes on starting VS Code again in another setting, or on many files and minutes of sound.
const LONG = /e2e\/(agreement|cost|files|firstUse|hosts|package|takes|windows)\./;
function isWanted(file) {
  if (positionals.length > 0) return positionals.some((part) => file.includes(part.replaceAll('\\', '/')));
  return values.long ? LONG.test(file) : values.grep !== undefined || !LONG.test(file);
}
// These need more than a Chromium, so they run only when named.
const optional = positionals.some((part) => part.includes('optional')) ? ['test/optional'] : [];
const files = ['test/e2e', 'test/unit', ...optional]
  .flatMap((folder) => fs.readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`))
  .filter((file) => file.endsWith('.test.mjs') && isWanted(file));
const wantsHostTests = isWanted('test/host');

// Installing needs the registry, which the namespace cuts off.
const needsBrowser = (file) => !/^test\/(unit|optional\/install)/.test(file);

if (wantsHostTests || files.some(needsBrowser)) {
  ensureBrowser();
  if (files.some((file) => /firefox/i.test(file))) ensureFirefox();
  if (files.some((file) => file.includes('optional/remote'))) Object.values(CODE_SERVERS).forEach(ensureCodeServer);
  if (files.some((file) => file.includes('optional/speech'))) await fillModelFolder(TEST_MODEL);
  enterNamespace();
}

// A browser spends much of its time waiting for sound, so two keep even two cores busy.
const jobs = Number(process.env.TEST_JOBS ?? 2);
const mocha = new Mocha({
  parallel: jobs > 1 && files.length > 1,
  jobs,
  timeout: 100_000,
  slow: 2000,
  fgrep: values.grep,
  bail: values.bail,
  forbidOnly: Boolean(process.env.CI),
});
// The slowest first, so that neither job is left to finish alone.
const SLOW = /takes|saving|hosts|windows|cues|link\b|linkFaults|linkHidden|remoteNewest/;
for (const file of files.toSorted((a, b) => SLOW.test(b) - SLOW.test(a))) mocha.addFile(path.join(ROOT, file));
if (!mocha.options.parallel) await mocha.loadFilesAsync();
const { passes, failures, pending } = await new Promise((resolve) => {
  const runner = mocha.run(() => resolve(runner.stats));
});
const inHost = wantsHostTests
  ? await (await import('../test/support/hostSuite.mjs')).runHostSuite(values.grep)
  : { passes: 0, failures: 0 };

const [passed, failed] = [passes + inHost.passes, failures + inHost.failures];
console.log(`${passed} passed, ${failed} failed${pending > 0 ? `, ${pending} skipped` : ''}`);
process.exit(failed === 0 && passed > 0 ? 0 : 1);
