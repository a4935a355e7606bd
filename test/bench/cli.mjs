import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/host.mjs';
import { toneNote } from '../support/audio.mjs';
import { inTurns, median, report } from './report.mjs';

const CLI = path.join(ROOT, 'dist/cli.js');
const LINE = 'export const total = items.reduce((sum, item) => sum + item.price, 0);\n';
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** 100 files to a folder, and a note for every tenth file. */
function makeProject(folder, fileCount, fileBytes = 4096) {
  const [body, note] = [LINE.repeat(fileBytes / LINE.length), toneNote(440, { seconds: 5, title: 'A note' })];
  fs.mkdirSync(path.join(folder, '.voice-annotations'), { recursive: true });
  for (let index = 0; index < fileCount; index++) {
    const file = path.join(folder, `src/p${Math.floor(index / 1000)}/m${Math.floor(index / 100)}/f${index}.js`);
    const hasNote = index % 10 === 0;
    if (index % 100 === 0) fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, hasNote ? `// voice_annotation_${index}\n${body}` : body);
    if (hasNote) fs.writeFileSync(path.join(folder, `.voice-annotations/${index}.mp3`), note);
  }
  return folder;
}

function run(cwd, program, ...parameters) {
  const startMs = performance.now();
  const { status, stderr } = spawnSync(program, parameters, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  assert.equal(status, 0, stderr);
  return { elapsedMs: performance.now() - startMs, stderr };
}

export async function cli() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'voice-annotation-bench-'));
  const make = (name, ...size) => makeProject(path.join(scratch, name), ...size);
  const check = (folder) => () => run(folder, process.execPath, CLI, 'check', '--strict').elapsedMs;
  const peakMb = (folder) => () => run(folder, process.execPath, '--import', PRINT_PEAK, CLI, 'check').stderr / 1024;
  try {
    const [small, large] = [make('small', 10_000), make('large', 100_000)];
    for (const cwd of [small, large])
      for (const command of ['init', 'add .']) execFileSync('git', command.split(' '), { cwd, stdio: 'pipe' });
    const times = await inTurns(5, {
      node: () => run(small, process.execPath, '--eval', '').elapsedMs,
      grep: () => run(small, 'git', 'grep', '-InE', 'voice_annotation_[0-9]+').elapsedMs,
      small: check(small),
      large: check(large),
    });
    const beyondStart = (values) => values.map((value) => value - median(times.node));
    const ours = beyondStart(times.small);
    report('`check` of 10,000 files, against `git grep`', { ours, baseline: times.grep, target: 5 });
    report('100,000 files, against 10,000', { ours: beyondStart(times.large), baseline: ours, target: 12 });

    const peaks = await inTurns(3, {
      small: peakMb(small),
      large: peakMb(large),
      light: peakMb(make('light', 10, 10 * 2 ** 20)),
      heavy: peakMb(make('heavy', 10, 100 * 2 ** 20)),
    });
    report('Peak memory, ten files of 100 MB against 10 MB', { ours: peaks.heavy, baseline: peaks.light, unit: 'MB' });
    report('Peak memory, 100,000 files against 10,000', { ours: peaks.large, baseline: peaks.small, unit: 'MB' });
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}
