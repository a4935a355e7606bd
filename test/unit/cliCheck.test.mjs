import assert from 'node:assert/strict';
import fs from 'node:fs';
import { SAMPLE_WORKSPACE } from '../../scripts/lib/host.mjs';
import { MB } from '../../src/core/basics/limits.ts';
import { fixture } from '../support/audio.mjs';
import { CLI, dirPath, Folder, inShort, marker, note, useFolders } from '../support/commandLine.mjs';

const onUnix = process.platform === 'win32' ? it.skip : it;

describe('voice-annotation check', () => {
  const folderWith = useFolders();

  it('says nothing of the sample workspace', () =>
    assert.deepEqual(new Folder(SAMPLE_WORKSPACE).run('check', '--strict'), { status: 0, stdout: '', stderr: '' }));

  it('gives a finding as a line, an annotation or JSON', () => {
    const folder = folderWith({ 'my code/语音 é.py': `x\r\n  # ${marker(1)}`, '.voice-annotations/2.mp3': note() });
    const [unused, missing] = ['this note is unused: no marker names it', `the audio of ${marker(1)} is missing`];
    assert.deepEqual(folder.run('check'), {
      status: 1,
      stdout: `.voice-annotations/2.mp3:1:1: warning: ${unused}\nmy code/语音 é.py:2:5: error: ${missing}\n`,
      stderr: '',
    });
    assert.equal(
      folder.run('check', '--format', 'github').stdout,
      `::warning file=.voice-annotations/2.mp3,line=1,col=1::${unused}\n::error file=my code/语音 é.py,line=2,col=5::${missing}\n`,
    );
    const { findings, ...counts } = folder.json('check');
    assert.deepEqual(counts, { errorCount: 1, warningCount: 1 });
    assert.deepEqual(findings[1], {
      severity: 'error',
      kind: 'missing',
      path: 'my code/语音 é.py',
      line: 2,
      column: 5,
      id: '1',
      message: missing,
    });
  });

  it('tells why audio cannot be played, and counts an LFS pointer as present', () => {
    const contents = [
      '',
      'words',
      '',
      fixture('lfs-pointer.mp3'),
      fixture('original-upload.mp3'),
      fixture('truncated.mp3'),
    ];
    const folder = folderWith({ 'a.txt': contents.map((_, id) => marker(id)).join('\n') });
    contents.forEach((content, id) => folder.write({ [`.voice-annotations/${id}.mp3`]: content }));
    fs.truncateSync(folder.pathOf('.voice-annotations/2.mp3'), 51 * MB);
    assert.deepEqual(folder.check(), [1, 'empty a.txt:1', 'not-audio a.txt:2', 'too-large a.txt:3']);
  });

  it('fails for an unused note only with --strict, and not for one that clean-up would keep', () => {
    const folder = folderWith({
      ...Object.fromEntries([1, 2, 3, 4].map((id) => [`.voice-annotations/${id}.mp3`, note()])),
      '.gitignore': 'build',
      'build/a.js': marker(2),
      'node_modules/b/b.js': marker(3),
      'large.txt': `${' '.repeat(MB - 9)}x${marker(4)}`,
    });
    assert.deepEqual(folder.check(), [0, 'unused .voice-annotations/1.mp3:1']);
    assert.deepEqual(folder.check('--strict'), [1, 'unused .voice-annotations/1.mp3:1']);
  });

  it('passes over what --exclude names, whose notes stay in use', () => {
    const files = ['docs/a.md', 'src/docs.js', 'src/deep/b.snap', 'test/data/c.txt', 'src/test/data/d.txt'];
    const folder = folderWith(Object.fromEntries(files.map((name) => [name, marker(1)])));
    folder.write({ 'docs/b.md': marker(2), '.voice-annotations/2.mp3': note() });
    assert.deepEqual(folder.check(...['./docs/', '*.snap', 'test\\data'].flatMap((glob) => ['--exclude', glob])), [
      1,
      'missing src/docs.js:1',
      'missing src/test/data/d.txt:1',
    ]);
  });

  it("reports a tour's step whose note has gone, and lets a tour name any project's note", () => {
    const folder = folderWith({
      'first.tour.md': [1, 2, 3].map((id) => `- ${marker(id)}`).join('\n'),
      'app/a.js': marker(1),
      'app/.voice-annotations/1.mp3': note(),
      '.voice-annotations/3.mp3': note(),
    });
    assert.deepEqual(folder.check('--strict'), [1, 'missing first.tour.md:2']);
  });

  it('reads files as people save them', () => {
    const text = `é\r\n${marker(1)}\r\n`;
    const files = {
      'bom.txt': `\ufeff${text}`,
      'latin1.txt': Buffer.from(text, 'latin1'),
      'mac.txt': text.replaceAll('\n', ''),
      'n.ipynb': JSON.stringify({ cells: [{ source: ['a'] }, { source: marker(1) }] }),
      'utf16be.txt': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'utf16le.txt': Buffer.from(`\ufeff${text}`, 'utf16le'),
    };
    assert.deepEqual(folderWith(files).check(), [1, ...Object.keys(files).map((name) => `missing ${name}:2`)]);
  });

  it('finds markers all through a file over 50 MB', () => {
    const folder = folderWith({
      'exact.txt': marker(3).padStart(MB),
      'huge.log': `${' '.repeat(MB - 5)}${marker(1)}\n${`${'x'.repeat(1023)}\n`.repeat(51 * 1024)}${marker(2)}`,
    });
    assert.deepEqual(folder.check(), [
      1,
      'missing exact.txt:1',
      'missing huge.log:1',
      `missing huge.log:${51 * 1024 + 2}`,
    ]);
  });

  it("keeps to a subfolder, with its repository's notes folder and paths from the current folder", () => {
    const folder = folderWith({
      '.vscode/settings.json': dirPath('../mp3'),
      'mp3/1.mp3': note(),
      'mp3/9.mp3': note(),
      'src/app/a.js': `${marker(1)}\n${marker(2)}`,
      'src/apple.js': marker(3),
    }).git('init');
    assert.deepEqual(folder.check('src\\app\\'), [1, 'missing src/app/a.js:2']);
    assert.deepEqual(folder.in('src/app').check(), [1, 'missing a.js:2']);
    assert.deepEqual(folder.in('mp3').check(folder.pathOf('src/app')), [1, 'missing ../src/app/a.js:2']);
  });

  it('reads an ignored folder that is asked for by name', () => {
    const folder = folderWith({ '.gitignore': 'build', 'build/a.js': marker(1) }).git('init');
    assert.deepEqual([folder.check(), folder.check('build')], [[0], [1, 'missing build/a.js:1']]);
  });

  it('follows a dirPath outside the project only with --dir, and says so', () => {
    const project = folderWith({
      'shared #1 100%/1.mp3': note(),
      'project/.vscode/settings.json': dirPath('../../shared #1 100%'),
      'project/a.js': marker(1),
    }).in('project');
    assert.match(project.run('check').stdout, /is missing; dirPath ".*" leads outside the project.*--dir/);
    assert.deepEqual(project.check('--dir', '..\\shared #1 100%'), [0]);
  });

  onUnix('follows links inside the project, and others only with --dir', () => {
    const project = folderWith({
      'outside/1.mp3': note(),
      'outside/code.js': marker(9),
      'project/a/.voice-annotations': { link: '../../outside' },
      'project/a/a.js': marker(1),
      'project/b/.voice-annotations/1.mp3': { link: '../../../outside/1.mp3' },
      'project/b/b.js': marker(1),
      'project/c/.voice-annotations': { link: '../store' },
      'project/c/c.js': marker(1),
      'project/store/1.mp3': note(),
      'project/file.js': { link: '../outside/code.js' },
      'project/folder': { link: '../outside' },
      'project/dangling.js': { link: 'nowhere' },
      'project/loop': { link: 'loop' },
      'project/up': { link: '.' },
    }).in('project');
    assert.equal(project.spawn('mkfifo', ['pipe']).status, 0);
    assert.deepEqual(project.check(), [1, 'missing a/a.js:1', 'missing b/b.js:1']);
    assert.deepEqual(project.check('--dir', '../outside', '--exclude', 'file.js'), [0]);
  });

  onUnix('is never clean when a file, a folder or a note cannot be read', () => {
    const folder = folderWith({
      'a.js': marker(1),
      '.voice-annotations/1.mp3': note(),
      'closed/b.js': '',
      'names only/c.js': '',
      'secret.js': '',
    });
    fs.mkdirSync(folder.pathOf('empty'));
    // Root reads everything, and another user may not reach the checkout.
    const copy = folderWith({ 'cli.js': fs.readFileSync(CLI) }).pathOf('cli.js');
    const run = (...parameters) =>
      folder.spawn(process.execPath, [copy, ...parameters], process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {});
    const modes = { '.voice-annotations/1.mp3': 0, closed: 0, 'names only': 0o444, 'secret.js': 0 };
    for (const [name, mode] of Object.entries(modes)) fs.chmodSync(folder.pathOf(name), mode);
    const [checked, listed, shown] = [run('check', '--format', 'json'), run('list'), run('show', '1')];
    for (const name of Object.keys(modes)) fs.chmodSync(folder.pathOf(name), 0o755);

    assert.deepEqual(inShort(checked), [
      1,
      'unreadable a.js:1',
      'unread closed:1',
      'unread names only/c.js:1',
      'unread secret.js:1',
    ]);
    assert.deepEqual([listed.status, listed.stderr.match(/permission denied/g).length], [1, 4]);
    assert.deepEqual([shown.status, shown.stdout], [1, '']);
  });

  (process.platform === 'linux' ? it : it.skip)('is never clean when a name is not UTF-8', () => {
    const folder = folderWith();
    const pathOf = (name) => Buffer.concat([Buffer.from(`${folder.path}/`), Buffer.from(name, 'latin1')]);
    fs.mkdirSync(pathOf('café'));
    for (const name of ['café/a.js', 'é.js']) fs.writeFileSync(pathOf(name), marker(1));
    try {
      assert.deepEqual(folder.check(), [1, 'unread caf\ufffd:1', 'unread \ufffd.js:1']);
    } finally {
      for (const name of ['café', 'é.js']) fs.renameSync(pathOf(name), pathOf(name.replace('é', 'e')));
    }
  });
});
