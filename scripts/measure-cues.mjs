// Measures how often a cue finds its code again after real edits.
// Usage: npm run measure-cues -- [history | package@old..new]…
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { anchorAt, findAnchor } from '../src/core/cues/anchor.ts';
import { BareCode } from '../src/core/cues/bareCode.ts';
import { fatesOfLines } from './lib/fates.mjs';
import { ROOT } from './lib/host.mjs';

/** For tuning, use others, such as `history`: a figure from code that the matcher was tuned on is too kind. */
const SOURCES = [
  'express@4.17.1..4.21.0',
  'mobx@6.3.0..6.12.0',
  'bulma@0.9.0..0.9.4',
  'node-addon-api@5.0.0..8.0.0',
  '@openzeppelin/contracts@4.5.0..4.9.0',
  'react-native-webview@11.0.0..13.0.0',
];
const isSource = (file) =>
  /\.(m?js|tsx?|py|s?css|sass|h|cc?|cpp|mm?|java|kt|sol)$/.test(file) && !/(^|\/)(dist|vendor)\/|\.min\./.test(file);
const LINES_PER_FILE = 40;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'measure-cues-'));

/** Each source file that a commit changed, before and after. */
function* history() {
  const git = (...args) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 1e9 });
  const changes = git('log', '--format=', '--raw', '--no-abbrev', '--diff-filter=MR', '-M');
  for (const [, old, now, file] of changes.matchAll(/^:\d+ \d+ (\w+) (\w+) .*\t(.+)$/gm)) {
    if (isSource(file)) yield [old, now].map((blob) => git('cat-file', 'blob', blob));
  }
}

/** Each source file of a package in two of its releases. */
function* releases(source) {
  const [, name, ...versions] = /^(@?[\w./-]+)@([\w.-]+)\.\.([\w.-]+)$/.exec(source) ?? [];
  if (!name) throw new Error(`"${source}" is neither "history" nor package@old..new.`);
  const [old, now] = versions.map((version) => {
    const cwd = fs.mkdtempSync(path.join(scratch, 'package-'));
    const archive = execSync(`npm pack --silent ${name}@${version}`, { cwd, encoding: 'utf8' }).trim();
    execFileSync('tar', ['xzf', archive, '--strip-components=1'], { cwd });
    return cwd;
  });
  for (const file of fs.readdirSync(old, { recursive: true }).sort()) {
    const both = [old, now].map((folder) => path.join(folder, file));
    if (
      isSource(file.replaceAll('\\', '/')) &&
      both.every((each) => fs.statSync(each, { throwIfNoEntry: false })?.isFile())
    )
      yield both.map((each) => fs.readFileSync(each, 'utf8'));
  }
}

/** Puts a cue on evenly spread lines of the old text, and judges where each lands in the new. */
function* judge(texts) {
  const files = texts.map((_, index) => path.join(scratch, String(index)));
  files.forEach((file, index) => fs.writeFileSync(file, texts[index]));
  const [oldLines, newLines] = texts.map((text) => text.split('\n'));
  const [oldCode, newCode] = texts.map((text) => new BareCode(text));
  const fateOf = fatesOfLines(...files, oldLines, newLines);
  const lines = [...oldLines.keys()].filter((line) => /\w/.test(oldLines[line]));
  const step = Math.ceil(lines.length / LINES_PER_FILE);
  for (const line of lines.filter((_, index) => index % step === 0)) {
    const anchor = anchorAt(oldCode, [line, 0, line, 0]);
    if (anchor?.range[0] !== line) continue;
    const { verdict, range } = findAnchor(newCode, anchor);
    const { fate, first, last } = fateOf(line);
    const isThere = verdict === 'sure' && fate !== 'gone' && range[0] <= last && range[2] >= first;
    yield { fate, outcome: verdict !== 'sure' ? 'unsure' : isThere ? 'right' : 'wrong' };
  }
}

function row(name, results) {
  const rate = (outcome) =>
    `${((100 * results.filter((each) => each.outcome === outcome).length) / (results.length || 1)).toFixed(1)}%`;
  console.log(`| ${[name, results.length, ...['right', 'unsure', 'wrong'].map(rate)].join(' | ')} |`);
}

try {
  console.log('| Cues | Count | Right | Unsure | Wrong |\n| --- | --- | --- | --- | --- |');
  const all = [];
  for (const source of process.argv.length > 2 ? process.argv.slice(2) : SOURCES) {
    const edits = [...(source === 'history' ? history() : releases(source))].filter(([old, now]) => old !== now);
    const results = edits.flatMap((texts) => [...judge(texts)]);
    row(source, results);
    all.push(...results);
  }
  for (const fate of ['unchanged', 'moved', 'edited', 'gone'])
    row(
      `Line ${fate}`,
      all.filter((each) => each.fate === fate),
    );
  row('All', all);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
