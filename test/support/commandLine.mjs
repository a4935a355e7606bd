import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/host.mjs';
import { createNoteFile } from '../../src/core/note/noteFile.ts';
import { toneMp3 } from './audio.mjs';

export const CLI = path.join(ROOT, 'dist/cli.js');
/** Neither the user's git settings nor a hook that runs the tests may change a result. */
export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_|NO_COLOR|NODE_OPTIONS)/.test(name))),
  GIT_CONFIG_GLOBAL: process.platform === 'win32' ? 'NUL' : os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
};

const MP3 = toneMp3(440, 1);
export const note = (tags = {}) => createNoteFile([MP3], tags);
export const marker = (id) => `voice_annotation_${id}`;
export const dirPath = (value) => JSON.stringify({ 'voiceAnnotation.dirPath': value });
export const transcript = (...texts) => ({
  transcript: { language: 'eng', isTimed: true, sentences: texts.map((text, index) => ({ atMs: 1000 * index, text })) },
  transcriptState: 'machine',
});

/** The code block under a heading of the manual's page. */
export function recipe(heading) {
  const page = fs.readFileSync(path.join(ROOT, 'docs/command-line.md'), 'utf8');
  return /```\w+\r?\n(.*?)```/s.exec(page.split(`# ${heading}`)[1])[1];
}

/** Gives a maker of folders, which last as long as the enclosing `describe`. */
export function useFolders() {
  let scratch;
  before(() => (scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'voice-annotation-')))));
  after(() => fs.rmSync(scratch, { recursive: true, force: true }));
  return (files = {}) => {
    const folder = new Folder(fs.mkdtempSync(path.join(scratch, 'project-')));
    // For a command line that runs as another user.
    for (const each of [scratch, folder.path]) fs.chmodSync(each, 0o755);
    return folder.write(files);
  };
}

export class Folder {
  constructor(folder) {
    this.path = folder;
  }

  pathOf(name) {
    return path.join(this.path, name);
  }

  in(name) {
    return new Folder(this.pathOf(name));
  }

  /** A content of `{ link }` makes a link to there. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.pathOf(name)), { recursive: true });
      if (typeof content.link === 'string') fs.symlinkSync(content.link, this.pathOf(name));
      else fs.writeFileSync(this.pathOf(name), content);
    }
    return this;
  }

  git(...parameters) {
    const author = ['-c', 'user.name=Ada', '-c', 'user.email=ada@example.com'];
    execFileSync('git', [...author, ...parameters], { cwd: this.path, env: ENV, stdio: 'pipe' });
    return this;
  }

  spawn(program, parameters, { env, ...options } = {}) {
    const settings = { cwd: this.path, env: { ...ENV, ...env }, encoding: 'utf8', timeout: 300_000, ...options };
    const { status, stdout, stderr, error } = spawnSync(program, parameters, settings);
    assert.ifError(error);
    return { status, stdout, stderr };
  }

  run(...parameters) {
    return this.spawn(process.execPath, [CLI, ...parameters]);
  }

  json(...parameters) {
    const { stdout, stderr } = this.run(...parameters, '--format', 'json');
    assert.equal(stderr, '');
    return JSON.parse(stdout);
  }

  /** The exit status of `check`, then each finding in short. */
  check(...parameters) {
    return inShort(this.run('check', '--format', 'json', ...parameters));
  }
}

export function inShort({ status, stdout, stderr }) {
  assert.equal(stderr, '');
  return [status, ...JSON.parse(stdout).findings.map(({ kind, path, line }) => `${kind} ${path}:${line}`)];
}
