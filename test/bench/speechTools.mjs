import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { findOnPath, installDebianPackages } from '../../scripts/lib/browser.mjs';
import { ROOT } from '../../scripts/lib/host.mjs';
import { fillModelFolder, TEST_MODEL } from '../../scripts/lib/speechModel.mjs';

export const RECORDINGS = '/usr/share/pocketsphinx/test/data';
const FOLDER = path.join(ROOT, '.vscode-test/speech-python');
const PYTHON = path.join(FOLDER, 'bin/python');
const SCRIPT = [path.join(ROOT, 'test/bench/speech.py'), FOLDER];
const PACKAGES = ['torch==2.16.0', 'transformers==5.27.1', 'piper-tts==1.8.0'];

/** Everything that needs the network. */
export async function prepareSpeech() {
  if (!fs.existsSync(RECORDINGS) || !findOnPath(['ffmpeg'])) installDebianPackages(['pocketsphinx-testdata', 'ffmpeg']);
  await fillModelFolder(TEST_MODEL);
  const run = (command, ...args) => execFileSync(command, args, { stdio: ['ignore', 2, 2] });
  if (!fs.existsSync(PYTHON)) run('python3', '-m', 'venv', FOLDER);
  run(PYTHON, '-m', 'pip', 'install', '--quiet', ...PACKAGES);
  run(PYTHON, ...SCRIPT, 'download');
}

/** Starts one job of `speech.py`. */
export function startPython(job) {
  const env = { ...process.env, TRANSFORMERS_VERBOSITY: 'error', HF_HUB_DISABLE_PROGRESS_BARS: '1' };
  const child = spawn(PYTHON, [...SCRIPT, job], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`speech.py stopped in "${job}".`);
      return JSON.parse(value);
    },
    close: () => child.stdin.end(),
  };
}

export const samplesIn = (bytes) => new Float32Array(new Uint8Array(bytes).buffer);

export function resampled(input, rateHz) {
  const options = `-v error -i - -ac 1 -ar ${rateHz} -f f32le -`.split(' ');
  return samplesIn(execFileSync('ffmpeg', options, { input, maxBuffer: 2 ** 28 }));
}

const NUMBERS = 'zero one two three four five six seven eight nine ten'.split(' ');

/** Case, punctuation and the way a small number is written are no errors. An identifier counts as its words. */
export function wordsOf(text) {
  return (text.replaceAll("'", '').match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [])
    .map((word) => NUMBERS[Number(word)] ?? word.toLowerCase())
    .map((word) => (word === 'mr' ? 'mister' : word));
}

/** Words changed, lost or added. An `undefined` in `said` stands for a name: it takes up to `slack` words for nothing. */
export function wordErrors(said, heard, slack = 0) {
  let row = Array.from({ length: heard.length + 1 }, (_, index) => index);
  for (const word of said) {
    const next = [];
    for (let index = 0; index <= heard.length; index++) {
      const added = (next[index - 1] ?? Infinity) + 1;
      next[index] =
        word === undefined
          ? Math.min(added, ...row.slice(Math.max(0, index - slack), index + 1))
          : Math.min(added, row[index] + 1, (row[index - 1] ?? Infinity) + Number(word !== heard[index - 1]));
    }
    row = next;
  }
  return row.at(-1);
}
