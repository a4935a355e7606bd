import assert from 'node:assert/strict';
import fs from 'node:fs';
import { load } from 'js-yaml';
import { fixture } from '../support/audio.mjs';
import { CLI, dirPath, marker, note, recipe, transcript, useFolders } from '../support/commandLine.mjs';

describe('voice-annotation in a git repository', () => {
  const folderWith = useFolders();
  const marked = (id) => ({ [`a${id}.js`]: marker(id), [`.voice-annotations/${id}.mp3`]: note() });

  it('reports audio that is ignored and untracked, and with --staged all that is untracked', () => {
    const folder = folderWith({ ...marked(1), ...marked(2), ...marked(3), ...marked(4), ...marked(5) }).git('init');
    folder.write({
      '.gitignore': '[125].mp3',
      '.git/info/exclude': '4.mp3',
      '.voice-annotations/5.mp3': fixture('lfs-pointer.mp3'),
    });
    folder.git('add', '--force', '.voice-annotations/2.mp3');
    assert.deepEqual(folder.check(), [1, 'ignored a1.js:1', 'ignored a4.js:1', 'ignored a5.js:1']);
    assert.deepEqual(folder.check('--staged'), [
      1,
      'ignored a1.js:1',
      'not-staged a3.js:1',
      'ignored a4.js:1',
      'ignored a5.js:1',
    ]);
  });

  it('asks git about a notes folder with an odd name', () => {
    const folder = folderWith({
      '.vscode/settings.json': dirPath('../-[语音] notes'),
      '-[语音] notes/1.mp3': note(),
      'a.js': `${marker(1)}\n${marker(2)}`,
    });
    folder.git('init').git('add', '.').write({ '-[语音] notes/2.mp3': note(), '.gitignore': '*.mp3' });
    assert.deepEqual(folder.check('--staged'), [1, 'ignored a.js:2']);
  });

  it('cannot run --staged outside a repository, nor in a damaged one', () => {
    const folder = folderWith(marked(1));
    const outside = folder.run('check', '--staged');
    const damaged = folder.git('init').write({ '.git/index': 'damaged' }).run('check');
    assert.deepEqual([outside.status, damaged.status], [2, 2]);
    assert.match(outside.stderr, /needs a git repository/);
    assert.match(damaged.stderr, /git could not tell/);
  });

  /** With the command where npm would put it. */
  function installed(files) {
    const folder = folderWith({ ...files, '.gitignore': 'node_modules' }).git('init');
    return withProgram(folder, 'node_modules/.bin/voice-annotation', fs.readFileSync(CLI));
  }

  function withProgram(folder, name, content) {
    fs.chmodSync(folder.write({ [name]: content }).pathOf(name), 0o755);
    return folder;
  }

  it("fails the manual's CI step with an annotation", () => {
    const { run } = load(recipe('A CI step')).at(-1);
    const folder = installed(marked(1));
    assert.equal(folder.spawn('sh', ['-c', run]).status, 0);
    const { status, stdout } = folder.write({ 'b.js': marker(2) }).spawn('sh', ['-c', run]);
    assert.equal(status, 1);
    assert.match(stdout, /^::error file=b\.js,line=1,col=1::/);
  });

  it("stops a commit that leaves audio behind, with the manual's hook", () => {
    const folder = withProgram(installed(marked(1)), '.git/hooks/pre-commit', recipe('A pre-commit hook'));
    assert.throws(() => folder.git('add', 'a1.js').git('commit', '-m', 'One'), /a1\.js:1:1: error: .*git add/);
    folder.git('add', '.').git('commit', '-m', 'One');
  });

  it("judges by the commit's own index in a hook that changes folder, and by its own in a nested repository", () => {
    const folder = installed({ 'app/a.js': marker(1), 'app/.voice-annotations/1.mp3': note() });
    folder.in('app/inner').write(marked(2)).git('init').git('add', '.');
    withProgram(
      folder,
      '.git/hooks/pre-commit',
      '#!/bin/sh\ncd app && ../node_modules/.bin/voice-annotation check --staged',
    );
    folder.git('add', 'app/a.js', 'app/.voice-annotations');
    assert.throws(() => folder.git('commit', '-m', 'One', 'app/a.js'), /a\.js:1:1: error: .*git add/);
    folder.git('commit', '-m', 'One');
  });

  it("shows changed words in git diff, with the manual's settings", () => {
    const [file, other] = ['.voice-annotations/1.mp3', '.voice-annotations/2.mp3'];
    const folder = installed({ [file]: note(transcript('We retry.', 'Twice.')), [other]: fixture('lfs-pointer.mp3') });
    assert.equal(folder.spawn('sh', ['-ec', recipe('Transcripts in git diff')]).status, 0);
    folder.git('add', '.').write({ [file]: note(transcript('We retry.', 'Three times.')), [other]: 'damaged' });
    const { status, stdout } = folder.in('.voice-annotations').spawn('git', ['diff']);
    assert.equal(status, 0);
    assert.deepEqual(stdout.match(/^[-+](?![-+]).*/gm), [
      '-  [0:01] Twice.',
      '+  [0:01] Three times.',
      '-The audio is a Git LFS pointer.',
      '+The audio is damaged, or is not audio.',
    ]);
  });
});
