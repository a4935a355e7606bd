import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MB } from '../../src/core/basics/limits.ts';
import { createNoteFile } from '../../src/core/note/noteFile.ts';
import { FileCache, Snapshot } from '../../src/core/workspace/caches.ts';
import { contentsOf } from '../../src/core/workspace/contents.ts';
import { findNote } from '../../src/core/workspace/findNote.ts';
import { rescan, scan } from '../../src/core/workspace/scan.ts';
import { unused } from '../../src/core/workspace/unused.ts';
import { at, MapFileSystem, workspaceOver } from '../support/mapFileSystem.mjs';
import { MP3 } from './samples.mjs';

const FOLDER = '/w/.voice-annotations';
const [USUAL, SPARE] = [`${FOLDER}/1.mp3`, `${FOLDER}/voice_annotation_1.mp3`];
const note = (title) => createNoteFile([MP3], { title });
const marker = (id) => `// voice_annotation_${id}\n`;
const placesOf = (unread) => [...unread.values()].map(({ kind, uri }) => `${kind} ${uri.path}`);

describe('finding a note', () => {
  async function find(files, likelyFolder) {
    const { result } = await findNote(workspaceOver(files), '1', at('/w/app/a.js'), likelyFolder);
    return result.note?.tags.title ?? result.kind;
  }

  it('takes the folder that the nearest project names, whatever the guess', async () => {
    const files = new MapFileSystem({
      '/w/app/.vscode/settings.json': '{ "voiceAnnotation.dirPath": "notes" }',
      '/w/app/.vscode/notes/1.mp3': note('Near'),
      [USUAL]: note('Far'),
    });
    assert.equal(await find(files, at(FOLDER)), 'Near');
  });

  for (const [name, path] of Object.entries({ usual: USUAL, spare: SPARE }))
    it(`finds it by its ${name} name in a folder that lists as empty`, async () => {
      const files = new MapFileSystem({ [path]: note('Here') });
      files.unlistable.add(FOLDER);
      assert.equal(await find(files), 'Here');
    });

  it('prefers a whole spare to an empty or cut file, but not to a whole one', async () => {
    const beside = (length) => find(new MapFileSystem({ [USUAL]: note('New').slice(0, length), [SPARE]: note('Old') }));
    assert.deepEqual(await Promise.all([0, 5, -1001, undefined].map(beside)), ['Old', 'Old', 'Old', 'New']);
  });

  it('tells a missing note from one that cannot be read, and never reads one over the limit', async () => {
    const files = new MapFileSystem();
    assert.equal(await find(files), 'missing');
    files.put(USUAL, note('Huge'), 51 * MB);
    assert.equal(await find(files), 'too-large');
    assert.equal(files.count(`read ${USUAL}`), 0);
    files.failsAt = (step) => step.includes(FOLDER);
    assert.equal(await find(files), 'unreadable');
  });
});

describe('reading a workspace', () => {
  it('sorts markers and files into notes, broken and unused, by the unsaved text', async () => {
    const files = new MapFileSystem({
      '/w/a.js': marker(1) + marker(9),
      '/w/b.js': marker(2),
      [USUAL]: note('One'),
      [`${FOLDER}/2.mp3`]: note('Two'),
    });
    const workspace = workspaceOver(new Snapshot(files));
    const contents = await contentsOf(workspace, await scan(workspace), [{ uri: at('/w/b.js'), markers: [] }]);
    assert.deepEqual(
      contents.notes.map(({ summary }) => summary.note.tags.title),
      ['One'],
    );
    assert.deepEqual(
      contents.broken.map(({ site, problem }) => [site.id, problem.kind]),
      [['9', 'missing']],
    );
    assert.deepEqual(
      contents.unused.map(({ file }) => file.id),
      ['2'],
    );
    assert.equal(files.count(`list ${FOLDER}`), 1);
  });

  it('counts a note as used by an ignored file, a package or an open editor', async () => {
    const files = new MapFileSystem({
      '/w/.gitignore': 'out',
      '/w/out/a.js': marker(1),
      '/w/node_modules/p/a.js': marker(2),
    });
    for (const id of [1, 2, 3, 4]) files.put(`${FOLDER}/${id}.mp3`, MP3);
    assert.deepEqual(
      (await unused(workspaceOver(files), {}, ['3'])).unused.map(({ id }) => id),
      ['4'],
    );
  });

  for (const [name, walk] of Object.entries({ 'a scan': scan, 'clean-up': unused })) {
    it(`${name} names a folder that lists as empty, and a file that fails`, async () => {
      const files = new MapFileSystem({ '/w/src/a.js': marker(1), '/w/b.js': '', [USUAL]: MP3 });
      files.unlistable.add('/w/src');
      files.failsAt = (step) => step === 'read /w/b.js';
      assert.deepEqual(placesOf((await walk(workspaceOver(files))).unread).sort(), [
        'empty-listing /w/src',
        'failed /w/b.js',
      ]);
    });

    it(`${name} reads large files one at a time, and none over its limit`, async () => {
      const files = new MapFileSystem();
      for (const each of 'abcd') files.put(`/w/${each}.md`, '', 40 * MB);
      files.put('/w/huge.js', '', 201 * MB);
      assert.deepEqual(placesOf((await walk(workspaceOver(files))).unread), ['too-large /w/huge.js']);
      assert.equal(files.peakReadBytes, 40 * MB);
    });
  }
});

describe('a rescan', () => {
  const markersOf = ({ sources }) => new Map([...sources].map(([key, { markers }]) => [key, markers]));

  /** Each change gives the paths to rescan, and the result is then compared with a fresh scan. */
  async function rescanAfter(files, changes) {
    const snapshot = new Snapshot(files);
    const result = await scan(workspaceOver(snapshot));
    for (const change of changes) {
      for (const path of change()) {
        snapshot.forget(at(path));
        await rescan(workspaceOver(snapshot), result, at(path));
      }
      assert.deepEqual(markersOf(result), markersOf(await scan(workspaceOver(files))));
    }
    return result;
  }

  it('finds the markers of a fresh scan after any writes and deletions', () => {
    const names = fc.array(fc.constantFrom('a', 'ab', 'out', 'node_modules', '.vscode'), {
      minLength: 1,
      maxLength: 3,
    });
    const edits = fc.array(fc.tuple(names, fc.option(fc.nat(3), { freq: 4 })), { maxLength: 12, size: 'max' });
    const check = async (edits) => {
      const files = new MapFileSystem({ '/w/.gitignore': 'out/' });
      const apply = ([names, id]) => {
        const way = names.map((_, index) => `/w/${names.slice(0, index + 1).join('/')}`);
        const displaced = way.filter((path) => files.entries.has(path));
        for (const path of [...displaced, way.at(-1)]) files.remove(path);
        if (id !== null) files.put(way.at(-1), marker(id));
        return [way.at(-1), ...displaced];
      };
      // An emptied folder is gone here, so each one on the way is reported too.
      const withFolders = (edit) => [
        ...apply(edit),
        ...edit[0].map((_, index) => `/w/${edit[0].slice(0, index + 1).join('/')}`),
      ];
      await rescanAfter(
        files,
        edits.map((edit) => () => withFolders(edit)),
      );
    };
    return fc.assert(fc.asyncProperty(edits, check), { numRuns: 100, seed: 1 });
  }).timeout(30_000);

  it('reads a new project whose settings are reported before its folder', () => {
    const files = new MapFileSystem({ '/w/a.js': '' });
    const paths = ['/w/app/.vscode/settings.json', '/w/app/a.js'];
    return rescanAfter(files, [() => (paths.forEach((path) => files.put(path, marker(1))), [paths[0], '/w/app'])]);
  });

  it('passes over a new linked folder', () => {
    const files = new MapFileSystem({ '/w/a.js': '' });
    files.links.add('/w/link');
    return rescanAfter(files, [() => (files.put('/w/link/a.js', marker(1)), ['/w/link'])]);
  });

  it('does not call the notes of an ignored project unused', async () => {
    const files = new MapFileSystem({ '/w/.gitignore': 'out', '/w/out/a.js': marker(1) });
    const path = '/w/out/.voice-annotations/1.mp3';
    const result = await rescanAfter(files, [() => (files.put(path, MP3), [path])]);
    assert.deepEqual((await contentsOf(workspaceOver(files), result)).unused, []);
  });
});

describe('a snapshot', () => {
  it('trusts a listing until it is told of a change', async () => {
    const files = new MapFileSystem({ '/w/a.js': '' });
    const snapshot = new Snapshot(files);
    await snapshot.list(at('/w'));
    files.put('/w/src/b.js', '');
    assert.equal(await snapshot.stat(at('/w/src/b.js')), undefined);
    snapshot.forget(at('/w/src/b.js'));
    assert.equal((await snapshot.stat(at('/w/src/b.js'))).kind, 'file');
  });

  it('concludes nothing from an empty listing, or from one that a change overtook', async () => {
    const files = new MapFileSystem({ '/w/src/a.js': '' });
    const snapshot = new Snapshot(files);
    files.unlistable.add('/w/src');
    const listings = [snapshot.list(at('/w')), snapshot.list(at('/w/src'))];
    files.put('/w/b.js', '');
    snapshot.forget(at('/w/b.js'));
    await Promise.all(listings);
    for (const path of ['/w/src/a.js', '/w/b.js']) assert.ok(await snapshot.stat(at(path)), path);
  });
});

describe('a file cache', () => {
  const get = (cache, name, value, stat) =>
    cache.get(at(`/${name}`), { sizeBytes: 10, modifiedAtMs: 1, ...stat }, async () => value);

  it('keeps a value until the time or size changes, or it is told to forget', async () => {
    const cache = new FileCache(9);
    const values = [
      get(cache, 'a', 1),
      get(cache, 'a', 2),
      get(cache, 'a', 3, { sizeBytes: 5 }),
      get(cache, 'a', 4, { sizeBytes: 5, modifiedAtMs: 2 }),
    ];
    cache.forget(at('/a'));
    values.push(get(cache, 'a', 5, { sizeBytes: 5, modifiedAtMs: 2 }));
    assert.deepEqual(await Promise.all(values), [1, 1, 3, 4, 5]);
  });

  it('drops the least recently used, by count and by size', async () => {
    for (const cache of [new FileCache(2), new FileCache(9, 25)])
      assert.deepEqual(
        await Promise.all([...'abacab'].map((name, index) => get(cache, name, index))),
        [0, 1, 0, 3, 0, 5],
      );
  });

  it('does not keep a failure', async () => {
    const cache = new FileCache(9);
    await assert.rejects(get(cache, 'a', Promise.reject(new Error('busy'))));
    assert.equal(await get(cache, 'a', 1), 1);
  });
});
