// Usage: npm run bench -- [name of a benchmark]…
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { ensureBrowser } from '../../scripts/lib/browser.mjs';
import { enterNamespace, isInNamespace } from '../../scripts/lib/namespace.mjs';
import { cli } from './cli.mjs';
import * as editing from './editing.mjs';
import * as link from './link.mjs';
import * as placing from './placing.mjs';
import * as playing from './playing.mjs';
import * as recording from './recording.mjs';
import { HEADER } from './report.mjs';
import { speech } from './speech.mjs';
import { prepareSpeech } from './speechTools.mjs';

const benchmarks = { ...playing, ...editing, ...recording, ...link, ...placing, cli, speech };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
if (!names.every((name) => name in benchmarks)) {
  console.error(`The benchmarks are: ${Object.keys(benchmarks).join(', ')}.`);
  process.exit(1);
}

ensureBrowser();
if (names.includes('speech') && !isInNamespace()) await prepareSpeech();
enterNamespace();

const browser =
  process.platform === 'win32'
    ? ensureBrowser()
    : execFileSync(ensureBrowser(), ['--version'], { encoding: 'utf8', stdio: 'pipe' });
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}; ${browser.trim()}\n\n${HEADER}`);
for (const name of names) await benchmarks[name]();
process.exit(0);
