import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { CLI, dirPath, marker, note, transcript, useFolders } from '../support/commandLine.mjs';

const { version } = JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url)));

describe('what voice-annotation prints', () => {
  const folderWith = useFolders();
  const details = { title: 'Retries', author: '李雷', text: 'See\nthe log' };
  const data = {
    id: '1',
    ...details,
    recordedAt: '2024-05-06T07:08:09.000Z',
    durationMs: 1071,
    transcript: 'One.\nTwo.',
  };
  let folder;
  before(() => {
    folder = folderWith({
      'app/.voice-annotations/1.mp3': note({
        ...details,
        recordedAtMs: Date.parse(data.recordedAt),
        ...transcript('One.', 'Two.'),
      }),
      'app/a.js': `\n// ${marker(1)}\n${marker(1)} ${marker(2)}`,
      'app/.voice-annotations/2.mp3': '',
    });
  });

  it('has help and a version', () => {
    assert.deepEqual(folder.run('--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
    const { status, stdout } = folder.run('--help');
    assert.equal(status, 0);
    assert.match(stdout, /check .*list .*show .*Exit status/s);
  });

  it('names the mistake in a call, and exits with 2', () => {
    for (const [parameters, expected] of [
      [[], /Usage/],
      [['chek'], /Did you mean check/],
      [['list', '--format', 'github'], /choices are text, json/],
      [['check', 'nowhere'], /no folder nowhere/],
      [['check', '--dir', 'app/a.js'], /not a folder/],
      [['show', 'gone.mp3'], /neither a note's id nor a file/],
    ]) {
      const { status, stdout, stderr } = folder.run(...parameters);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, expected);
    }
  });

  it('lists each playable note once', () => {
    assert.deepEqual(folder.run('list'), { status: 0, stdout: 'app/a.js:2\t李雷\t0:01\tRetries\n', stderr: '' });
    const markers = [
      { path: 'app/a.js', line: 2, column: 4 },
      { path: 'app/a.js', line: 3, column: 1 },
    ];
    assert.deepEqual(folder.json('list'), [{ ...data, file: 'app/.voice-annotations/1.mp3', markers }]);
  });

  it('shows a note by its id, its marker or its file', () => {
    const stdout = `Title: Retries\nAuthor: 李雷\nRecorded: ${data.recordedAt}\nLength: 0:01\nText:\n  | See\n  | the log\nTranscript (machine-made):\n  [0:00] One.\n  [0:01] Two.\n`;
    for (const given of ['1', marker(1), 'app\\.voice-annotations\\1.mp3'])
      assert.deepEqual(folder.run('show', given), { status: 0, stdout, stderr: '' });
    const { sentences } = transcript('One.', 'Two.').transcript;
    assert.deepEqual(folder.json('show', '1'), { ...data, transcriptState: 'machine', sentences });
  });

  it('shows a damaged note in one line, and fails for a missing one', () => {
    assert.deepEqual(folder.json('show', '2'), { id: '2', problem: 'empty', message: 'The audio is empty.' });
    assert.deepEqual(folder.run('show', '3'), {
      status: 1,
      stdout: '',
      stderr: 'voice-annotation: 3: The audio is missing.\n',
    });
  });

  it('ends quietly, with its result, when the reader closes the pipe', async () => {
    const child = spawn(process.execPath, [CLI, 'check', folderWith({ 'a.txt': `${marker(1)}\n`.repeat(3000) }).path]);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [1, '']);
  });

  // util-linux's `script` gives it a terminal.
  (process.platform === 'linux' ? it : it.skip)('is coloured on a terminal, unless NO_COLOR is set', () => {
    const onTerminal = (env) =>
      folder.spawn('script', ['-qec', `"${process.execPath}" "${CLI}" check`, '/dev/null'], {
        env: { TERM: 'xterm', ...env },
      }).stdout;
    assert.ok(onTerminal({}).includes(': \x1b[31merror:\x1b[0m the audio'));
    assert.ok(onTerminal({ NO_COLOR: '1' }).includes(': error: the audio'));
  });

  (process.platform === 'win32' ? it.skip : it)('holds no terminal code or CI command from a note or a name', () => {
    const odd =
      '::notice::a\n::notice::b\r::notice::c \x1b[2J\x9b2J\x07\u202e\u2028 ##[group]d ###[group] ##vso[e] %0A,';
    const project = folderWith({
      '.voice-annotations/1.mp3': note({ title: odd, author: odd, text: odd, ...transcript(odd) }),
      [odd]: `${marker(1)} ${marker(2)}`,
      [` ${odd}/.voice-annotations/3.mp3`]: '',
      [` ${odd}/a.js`]: marker(3),
      '.vscode/settings.json': dirPath('/##[group]\u202e'),
    });
    const printed = (...parameters) => {
      const { stdout, stderr } = project.run(...parameters);
      assert.match(stdout + stderr, /notice/);
      assert.doesNotMatch(stdout + stderr, /(?![\n\t])\p{Cc}|[\u202e\u2028]|##\w*\[/u);
      return stdout + stderr;
    };
    for (const call of [['check'], ['list'], ['show', '1'], ['check', `${odd}!`], ['check', `--${odd}`]])
      assert.doesNotMatch(printed(...call), /^\s*::/m);
    assert.match(
      printed('check', '--format', 'github'),
      /^(::error file=[^:,\n]+,line=1,col=\d+::([^%\n]|%25)+\n){2}$/,
    );
    const [{ title, markers }] = JSON.parse(printed('list', '--format', 'json'));
    assert.deepEqual([title, markers[0].path], [odd, odd]);
  });
});
