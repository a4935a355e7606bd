import assert from 'node:assert/strict';
import path from 'node:path';
import fc from 'fast-check';
import { ancestorsOf, isInside, resolveSetting } from '../../src/core/basics/location.ts';
import { property, textOf } from '../support/property.mjs';
import { place, spell } from './samples.mjs';

const REMOTE = 'vscode-remote://ssh-remote+box';
const GITHUB = 'vscode-vfs://github/me/repo';
const resolve = (setting, root = '/home/ws') => spell(resolveSetting(setting, place(`${root}/.vscode`), place(root)));

describe('a folder setting', () => {
  for (const [setting, expected, root] of [
    ['../mp3', '/home/ws/mp3'],
    ['..\\语音 notes\\', '/home/ws/语音 notes'],
    [' ./a//b/ ', '/home/ws/.vscode/a/b'],
    ['../100%25', '/home/ws/100%25'],
    ['../../../..', undefined],
    ['${workspaceFolder}', '/home/ws'],
    ['${workspaceFolder}\\notes', '/home/ws/notes'],
    ['${workspaceRoot}/../notes', '/home/notes'],
    ['${workspaceFolder}-notes', '/home/ws-notes'],
    ['${workspaceFolder}/${env:USER}', undefined],
    ['${env:HOME}/notes', undefined],
    ['~/notes', undefined],
    ['/var/notes', '/var/notes'],
    ['D:\\My notes', '/D:/My notes', '/c:/ws'],
    ['\\\\?\\D:\\notes', '/D:/notes', '/c:/ws'],
    ['../../..', undefined, '/c:/ws'],
    ['\\\\nas\\share\\notes', 'file://nas/share/notes'],
    ['\\\\?\\UNC\\nas\\share', 'file://nas/share'],
    ['file:///c%3A/My%20notes', '/c:/My notes'],
    ['FILE:/var/100%', '/var/100%'],
    ['file:///c:/ws/..%5Cother', '/c:/other'],
    ['file://%2Fhome/ws/notes', undefined],
    [`${GITHUB}/notes`, `${GITHUB}/notes`],
    ['../mp3', `${GITHUB}/mp3`, GITHUB],
    ['/var/notes', '/var/notes', GITHUB],
    ['/var/notes', `${REMOTE}/var/notes`, `${REMOTE}/ws`],
    ['C:\\notes', `${REMOTE}/C:/notes`, `${REMOTE}/c:/ws`],
    ['file:///var/notes', '/var/notes', `${REMOTE}/ws`],
  ]) {
    it(`${setting}${root ? ` in ${root}` : ''} is ${expected ?? 'refused'}`, () => {
      assert.equal(resolve(setting, root), expected);
    });
  }

  it('is refused when it needs a workspace and there is none', () => {
    assert.deepEqual([resolveSetting('notes'), resolveSetting('${workspaceFolder}')], [undefined, undefined]);
  });

  it('may be 5 MB long', () => {
    for (const head of ['//', 'file://']) assert.equal(resolveSetting(`${head}${'a'.repeat(5e6)}/b\nc`).path, '/b\nc');
    assert.equal(resolve('a/../'.repeat(1e6)), '/home/ws/.vscode');
  });

  property('agrees with Node on relative paths', [textOf(['a', 'é ', '.', '..', '/', '/', '\\'])], (text) => {
    const root = '/1/2/3/4/5/6/7/8';
    const expected = path.posix.resolve(`${root}/.vscode`, `./${text.trimEnd().replaceAll('\\', '/')}`);
    assert.equal(resolve(`./${text}`, root), expected);
  });

  const head = fc.constantFrom('', '/', '//', 'C:', 'file:///', 'file://', '${workspaceFolder}');
  const tail = textOf(['/', '\\', '..', '.', 'a', 'c:', '%2F', '%5C', '%2e', '%', '\n', '~', '${']);
  property('leaves nothing in a path that could lead elsewhere', [head, tail], (head, tail) => {
    const location = resolveSetting(head + tail, place('/a/b/.vscode'), place('/a/b'));
    if (!location) return;
    assert.match(location.path, /^\//);
    assert.doesNotMatch(location.path, /\\|\/\/|\/\.\.?(\/|$)/);
    assert.doesNotMatch(location.authority, /[/\\]/);
  });
});

describe('folders', () => {
  it('contain what lies below them, ignoring case only on Windows', () => {
    for (const [inner, outer, expected] of [
      ['/ws', '/ws/', true],
      ['/ws/a', '/', true],
      ['/ws-other', '/ws', false],
      ['/WS/a', '/ws', false],
      ['/C:/WS/a', '/c:/ws', true],
      ['file://NAS/Share/a', 'file://nas/share', true],
      [`${REMOTE}/ws/a`, '/ws', false],
    ]) {
      assert.equal(isInside(place(inner), place(outer)), expected, `${inner} in ${outer}`);
    }
  });

  it('have ancestors up to the root or the drive', () => {
    assert.deepEqual(ancestorsOf(place('/a/b/')).map(spell), ['/a/b', '/a', '/']);
    assert.deepEqual(ancestorsOf(place('/c:/a')).map(spell), ['/c:/a', '/c:']);
  });
});
