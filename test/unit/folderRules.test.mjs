import assert from 'node:assert/strict';
import fc from 'fast-check';
import { planFolders } from '../../src/core/workspace/folderRules.ts';
import { property, textOf } from '../support/property.mjs';
import { place, spell } from './samples.mjs';

const DEFAULT = '/ws/.voice-annotations';

/** `projects` maps folders, nearest first, to a dirPath, to true for a .vscode that sets none, or to false. */
function plan({ root = '/ws', roots = [root], projects = { [root]: false }, ...facts } = {}) {
  const { saveFolders, searchFolders, ignored } = planFolders({
    root: root ? place(root) : undefined,
    workspaceRoots: roots.map(place),
    projects: Object.entries(projects).map(([folder, value]) => ({
      folder: place(folder),
      dirPath: typeof value === 'string' ? value : undefined,
      hasVscodeFolder: value !== false,
    })),
    dirPath: {},
    globalDirPath: {},
    isTrusted: true,
    ...facts,
  });
  return { save: saveFolders.map(spell), search: searchFolders.map(spell), ignored };
}

describe('a new note goes', () => {
  it('to .voice-annotations when nothing is set', () => assert.deepEqual(plan().save, [DEFAULT]));

  it("to the nearest project's folder, then dirPath, then globalDirPath, then the default", () => {
    const projects = { '/ws/a/b/c': true, '/ws/a/b': '../mp3', '/ws/a': '../outer', '/ws': false };
    const { save } = plan({ projects, dirPath: { user: 'mine' }, globalDirPath: { user: '/all' } });
    assert.deepEqual(save, ['/ws/a/b/mp3', '/ws/.vscode/mine', '/all', DEFAULT]);
  });

  it("by the workspace's setting before the user's, unless it is blank", () => {
    assert.equal(plan({ dirPath: { workspace: '../team', user: '../mine' } }).save[0], '/ws/team');
    assert.equal(plan({ dirPath: { workspace: ' ', user: '../mine' } }).save[0], '/ws/mine');
  });

  it('under the workspace folder for ${workspaceFolder} in a nested project', () => {
    assert.equal(plan({ projects: { '/ws/a': '${workspaceFolder}/n' } }).save[0], '/ws/n');
  });

  it('past a relative globalDirPath, which is reported', () => {
    const { save, ignored } = plan({ globalDirPath: { user: 'notes' } });
    assert.deepEqual([save, ignored], [[DEFAULT], [{ name: 'globalDirPath', value: 'notes', reason: 'unreachable' }]]);
  });

  it('only to globalDirPath when no folder is open', () => {
    const noFolder = { root: null, roots: [], projects: {}, dirPath: { user: '../mp3' } };
    assert.deepEqual(plan(noFolder).save, []);
    assert.deepEqual(plan({ ...noFolder, globalDirPath: { user: '/all' } }).save, ['/all']);
  });

  it('to its own workspace folder, when that lies inside another', () => {
    const { save, search } = plan({
      root: '/ws/a',
      roots: ['/ws', '/ws/a'],
      projects: { '/ws/a': false, '/ws': '../n' },
    });
    assert.deepEqual(save, ['/ws/a/.voice-annotations']);
    assert.equal(search[1], '/ws/n');
  });
});

describe('playing looks', () => {
  it("where saving would, then in enclosing projects, default folders and the original's choice", () => {
    const projects = { '/ws/a/b': true, '/ws/a': '../inner', '/ws': '../mp3' };
    assert.deepEqual(plan({ projects, globalDirPath: { user: '/all' } }).search, [
      '/ws/a/inner',
      '/all',
      DEFAULT,
      '/ws/mp3',
      '/ws/a/b/.voice-annotations',
      '/ws/a/.voice-annotations',
      '/.voice-annotations',
      '/ws/a/b/mp3',
    ]);
  });

  it("for the user's dirPath from the nearest .vscode folder, as the original did", () => {
    const { search } = plan({ projects: { '/ws/a': true, '/ws': false }, dirPath: { user: '../mp3' } });
    assert.equal(search.at(-1), '/ws/a/mp3');
  });

  it('no higher than the repository on a virtual file system', () => {
    const root = 'vscode-vfs://github/me/repo';
    assert.deepEqual(plan({ root }).search, [`${root}/.voice-annotations`]);
  });

  it('once in a Windows folder that is spelled two ways', () => {
    const { search } = plan({ root: '/c:/ws', projects: { '/c:/ws': '../n' }, globalDirPath: { user: 'C:\\WS\\N' } });
    assert.deepEqual(search, ['/c:/ws/n', '/c:/ws/.voice-annotations', '/c:/.voice-annotations']);
  });
});

describe('an untrusted workspace', () => {
  const untrusted = (facts) => plan({ isTrusted: false, ...facts });

  it('cannot lead outside itself, and each setting is reported once', () => {
    const facts = {
      projects: { '/ws': '../../x' },
      dirPath: { workspace: '../../x' },
      globalDirPath: { workspace: '/y' },
    };
    assert.deepEqual(plan(facts).save, ['/x', '/y', DEFAULT]);
    assert.deepEqual(untrusted(facts), {
      save: [DEFAULT],
      search: [DEFAULT, '/.voice-annotations'],
      ignored: [
        { name: 'dirPath', value: '../../x', reason: 'untrusted' },
        { name: 'globalDirPath', value: '/y', reason: 'untrusted' },
      ],
    });
  });

  it('may choose a folder in any of its roots', () => {
    assert.equal(untrusted({ projects: { '/ws': '../mp3' } }).save[0], '/ws/mp3');
    assert.equal(untrusted({ roots: ['/ws', '/docs'], projects: { '/ws': '/docs/n' } }).save[0], '/docs/n');
  });

  it("leaves the user's own setting in force", () => {
    assert.equal(untrusted({ globalDirPath: { workspace: '/theirs', user: '/mine' } }).save[0], '/mine');
  });

  const head = fc.constantFrom('', '../', '/ws', 'file:///ws/', 'file://', '${workspaceFolder}');
  const value = fc
    .tuple(head, textOf(['/', '\\', '..', '../', 'ws', '%2F', '%5C', '%2e'], 6))
    .map((parts) => parts.join(''));
  property('adds no outside folder, whatever it sets', [value, value, value], (nested, dirPath, globalDirPath) => {
    const { search } = untrusted({
      projects: { '/ws/a': nested, '/ws': dirPath },
      dirPath: { workspace: dirPath },
      globalDirPath: { workspace: globalDirPath },
    });
    const outside = search.filter((folder) => !/^\/ws(\/|$)/.test(folder) || folder.split(/[/\\]/).includes('..'));
    assert.deepEqual(outside, ['/.voice-annotations']);
  });
});
