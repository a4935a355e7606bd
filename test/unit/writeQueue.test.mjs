import assert from 'node:assert/strict';
import { createNoteFile } from '../../src/core/note/noteFile.ts';
import { findNote } from '../../src/core/workspace/findNote.ts';
import { WriteQueue } from '../../src/extension/notes/writeQueue.ts';
import { toneMp3 } from '../support/audio.mjs';
import { at, MapFileSystem, workspaceOver } from '../support/mapFileSystem.mjs';
import { MP3 } from './samples.mjs';

const FOLDER = '/w/.voice-annotations';
const [USUAL, SPARE] = [`${FOLDER}/1.mp3`, `${FOLDER}/voice_annotation_1.mp3`];
const FILE = { id: '1', uri: at(USUAL) };
const OLD = createNoteFile([MP3], { title: 'Old' });
const OTHER_AUDIO = toneMp3(880, 1);
const OTHER = createNoteFile([OTHER_AUDIO], { title: 'Other' });

const BEGINNINGS = {
  'a note': { [USUAL]: OLD },
  'a note under its other name': { [SPARE]: OLD },
  'a note with leftovers': { [USUAL]: OLD, [SPARE]: OLD, [`${FOLDER}/.1.mp3.draft-7.tmp`]: OLD },
  'an empty file beside its spare': { [USUAL]: '', [SPARE]: OLD },
  'a cut file beside its spare': { [USUAL]: OLD.subarray(0, -1001), [SPARE]: OLD },
};

function queueOver(files) {
  const look = () => workspaceOver(files);
  return new WriteQueue({ files, look, onChange: () => undefined, describe: ({ kind }) => kind, l10n: { t: String } });
}

const add = (queue, file = OLD, audio = MP3) => queue.add({ id: '1', file }, audio, at(FOLDER));
const open = async (files) => (await findNote(workspaceOver(files), '1', at('/w/a.js'))).result;
const pathsIn = (files) => [...files.entries.keys()];

async function titleOfWholeNote(files) {
  const { kind, note } = await open(files);
  assert.equal(kind, 'note');
  assert.ok(Buffer.from(MP3).equals(note.audio), 'the audio is whole');
  return note.tags.title;
}

/** Runs `act` once for each of its steps, which fails alone or with all that follow, and once with no failure. */
async function atEveryFailure(contents, act, check) {
  for (const movesByCopying of [false, true])
    for (const isCrash of [false, true])
      for (let failing = 0, stepCount = 1; failing <= stepCount; failing++) {
        const files = new MapFileSystem(contents, { movesByCopying });
        const file = await open(files);
        files.steps = [];
        files.failsAt = (_, index) => (isCrash ? index >= failing : index === failing);
        const [{ status }] = await Promise.allSettled([act(queueOver(files), file)]);
        const story = JSON.stringify({ movesByCopying, isCrash, status, steps: files.steps.slice(0, failing + 1) });
        stepCount = files.steps.length;
        if (failing >= stepCount) assert.equal(status, 'fulfilled', story);
        files.failsAt = () => false;
        await check(files, status === 'fulfilled', isCrash).catch((cause) => {
          throw new Error(`${cause.message}\n${story}`, { cause });
        });
      }
}

describe('the write queue', () => {
  it('makes changes in order, each on top of the last, and goes on after one that fails', async () => {
    const files = new MapFileSystem();
    const queue = queueOver(files);
    const append = (letter) => queue.retag(FILE, ({ title }) => ({ title: title + letter }));
    await Promise.allSettled([add(queue), append('a'), queue.retag(FILE, assert.fail), append('b'), append('c')]);
    assert.equal(await titleOfWholeNote(files), 'Oldabc');
    assert.deepEqual(pathsIn(files), [USUAL]);
  });

  it('does not bring a deleted note back for a later edit', async () => {
    const files = new MapFileSystem({ [USUAL]: OLD });
    const queue = queueOver(files);
    await Promise.all([
      queue.delete(FILE),
      assert.rejects(
        queue.retag(FILE, () => ({ title: 'New' })),
        /missing/,
      ),
    ]);
    assert.deepEqual(pathsIn(files), []);
  });

  it('knows the same audio again, and gives other audio the next id', async () => {
    const queue = queueOver(new MapFileSystem());
    const added = await Promise.all([add(queue), add(queue, OTHER, OTHER_AUDIO), add(queue)]);
    assert.deepEqual(
      added.map(({ id, existing }) => [id, existing?.note.tags.title]),
      [
        ['1', undefined],
        ['2', undefined],
        ['1', 'Old'],
      ],
    );
  });

  it('leaves alone a note that another window saves at the same moment', async () => {
    const files = new MapFileSystem();
    files.failsAt = (step) => void (step.startsWith('move') && files.put(USUAL, OTHER));
    await assert.rejects(add(queueOver(files)));
    assert.equal((await open(files)).note.tags.title, 'Other');
  });

  it('keeps other audio that has the spare name, through an edit and a deletion', async () => {
    const files = new MapFileSystem({ [USUAL]: OLD, [SPARE]: OTHER });
    await queueOver(files).retag(FILE, () => ({ title: 'New' }));
    assert.equal(await titleOfWholeNote(files), 'New');
    await queueOver(files).delete(FILE);
    assert.deepEqual(pathsIn(files), [SPARE]);
  });

  describe('wherever it fails or stops', function () {
    this.timeout(30_000);

    it('adds a whole note or says that it did not', () =>
      atEveryFailure(
        {},
        (queue) => add(queue),
        async (files, isDone, isCrash) => {
          if (isDone) assert.equal(await titleOfWholeNote(files), 'Old');
          else if (!isCrash) assert.deepEqual(pathsIn(files), []);
        },
      ));

    for (const [name, contents] of Object.entries(BEGINNINGS)) {
      it(`edits ${name} or says that it did not, and leaves no copy that outlives it`, () =>
        atEveryFailure(
          contents,
          (queue, file) => queue.retag(file, () => ({ title: 'New' })),
          async (files, isDone, isCrash) => {
            const title = await titleOfWholeNote(files);
            // After a crash there is nobody to hear of a failure.
            if (isDone || !isCrash) assert.equal(title, isDone ? 'New' : 'Old');
            await queueOver(files).delete(await open(files));
            assert.deepEqual(pathsIn(files), []);
          },
        ));

      it(`deletes all of ${name} or leaves it whole`, () =>
        atEveryFailure(
          contents,
          (queue, file) => queue.delete(file),
          async (files, isDone) => {
            if (isDone) assert.deepEqual(pathsIn(files), []);
            else assert.equal(await titleOfWholeNote(files), 'Old');
          },
        ));
    }
  });
});
