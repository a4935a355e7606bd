import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unignoring } from '../../src/core/workspace/gitignore.ts';
import { at, MapFileSystem } from '../support/mapFileSystem.mjs';

/** The MP3s and secrets that git itself would add. */
function seenByGit(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gitignore-'));
  execFileSync('git', ['init', '-q'], { cwd: folder });
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  const listed = execFileSync('git', ['ls-files', '-z', '--others', '--exclude-standard'], { cwd: folder });
  fs.rmSync(folder, { recursive: true });
  return String(listed)
    .split('\0')
    .filter((name) => /mp3$|secret/.test(name));
}

describe('the lines that make git see a note', () => {
  const fixFor = (files, note) => {
    const contents = Object.entries({ '.git/HEAD': '', ...files }).map(([name, text]) => [`/w/${name}`, text]);
    return unignoring(new MapFileSystem(Object.fromEntries(contents)), at('/w'), at(`/w/${note}`));
  };

  for (const [name, note, files] of [
    ['*.mp3', '.voice-annotations/1.mp3', { '.gitignore': '*.mp3', 'song.mp3': '' }],
    ['every hidden name', '.voice-annotations/1.mp3', { '.gitignore': '.*', '.secret': '' }],
    ['a folder above', 'out/my [notes]/1.mp3', { '.gitignore': 'out/\n*.mp3', 'out/secret': '', 'out/a/b.mp3': '' }],
    ['a nested file', 'app/notes/1.mp3', { '.gitignore': 'x', 'app/.gitignore': '*.mp3' }],
    ["the notes folder's own file", 'notes/1.mp3', { 'notes/.gitignore': '*' }],
    ['the local exclude file', 'notes/1.mp3', { '.git/info/exclude': '*.mp3' }],
  ]) {
    it(`undo ${name}, and expose nothing else`, async () => {
      const all = { ...files, [note]: '' };
      assert.deepEqual(seenByGit(all), []);
      const { gitignore, lines } = await fixFor(all, note);
      const file = gitignore.path.slice('/w/'.length);
      assert.deepEqual(seenByGit({ ...all, [file]: [files[file], ...lines].join('\n') }), [note]);
    });
  }

  it('are not offered where git sees it already', async () =>
    assert.equal(await fixFor({ '.gitignore': '*.mp3\n!notes/*.mp3' }, 'notes/1.mp3'), undefined));
});
