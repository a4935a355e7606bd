import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { createNoteFile, readNoteFile, retagNoteFile } from '../../src/core/note/noteFile.ts';
import { compareDetails, fingerprintOf } from '../../src/extension/recording/pastedAgain.ts';
import { RecordingSession } from '../../src/extension/recording/recordingSession.ts';
import { MP3 } from './samples.mjs';

const HOUR_MS = 60 * 60_000;

function openWindow() {
  let onArrive;
  const session = new RecordingSession({
    trackPlace: (place) => ({ place, dispose: () => undefined }),
    watchEditor: (listener) => ((onArrive = listener), { dispose: () => (onArrive = undefined) }),
    cuePathOf: async (document) => (document === 'foreign' ? undefined : document),
  });
  /** Spends the given milliseconds in each document, and gives the spans of a take that ran meanwhile. */
  const visit = (stays) => {
    const startMs = Date.now();
    for (const [document, ms] of Object.entries(stays)) {
      onArrive?.({ document, key: document, anchor: () => ({ line: 1 }) });
      mock.timers.tick(ms);
    }
    return [{ startMs, durationMs: Date.now() - startMs }];
  };
  const cuesOf = async (spans) => (await session.cuesFor(spans)).map(({ path, atMs }) => `${path} ${atMs}`);
  return { session, visit, cuesOf };
}

describe('the recording session', () => {
  beforeEach(() => mock.timers.enable({ apis: ['setTimeout', 'Date'], now: Date.UTC(2026, 0, 1) }));
  afterEach(() => mock.timers.reset());

  it('gives each take the place of its own wait, and ends only for the awaited one', () => {
    const { session, visit } = openWindow();
    const [before] = visit({ a: 1000 });
    session.begin('first');
    const [older] = visit({ a: 1000 });
    const awaited = session.begin('second');
    assert.equal(session.waitOf(before.startMs), undefined);
    assert.equal(session.waitOf(older.startMs).tracked.place, 'first');
    session.end(session.waitOf(older.startMs));
    assert.equal(session.current.tracked.place, 'second');
    assert.equal(session.waitOf(undefined), awaited);
    session.end(session.waitOf(Date.now()));
    assert.equal(session.current, undefined);
  });

  it('makes no cue of a glance, of a foreign file, or of staying put', async () => {
    const { session, visit, cuesOf } = openWindow();
    session.begin();
    assert.deepEqual(await cuesOf(visit({ home: 2000 })), []);
    assert.deepEqual(await cuesOf(visit({ a: 1000, glance: 200, foreign: 1000, b: 1000 })), ['a 0', 'b 2200']);
  });

  it('keeps the cues and the place of a take after the hour, and through a later wait', async () => {
    const { session, visit, cuesOf } = openWindow();
    session.begin('place');
    const spans = visit({ home: 1000, a: 1000 });
    mock.timers.tick(HOUR_MS);
    assert.equal(session.current, undefined);
    session.begin();
    visit({ b: 1000 });
    assert.deepEqual(await cuesOf(spans), ['home 0', 'a 1000']);
    assert.equal(session.waitOf(spans[0].startMs).tracked.place, 'place');
    assert.equal(session.hasWatched(spans), true);
  });

  it('knows that it missed a take of another window, or the part of one after the hour', () => {
    const { session, visit } = openWindow();
    assert.equal(session.hasWatched(visit({ a: 5000 })), false);
    session.begin();
    mock.timers.tick(HOUR_MS - 5000);
    const [watched, missed] = [visit({ a: 5000 }), visit({ b: 5000 })];
    assert.deepEqual([session.hasWatched(watched), session.hasWatched([...watched, ...missed])], [true, false]);
  });
});

describe('a take that is pasted again', () => {
  const FIRST = { title: 'Tpyo', text: 'Words' };
  const compare = (edited, corrected) =>
    compareDetails({ ...FIRST, ...edited }, { ...FIRST, ...corrected }, fingerprintOf(FIRST));

  it('updates what the recorder changed, and leaves what was edited in the note', () => {
    assert.deepEqual(compare({ text: 'Edited' }, { title: 'Typo' }), { updated: { title: 'Typo' }, disputed: {} });
  });

  it('disputes what both changed, and any difference if the first paste is unknown', () => {
    const expected = { updated: {}, disputed: { title: 'Typo' } };
    assert.deepEqual(compare({ title: 'Edited' }, { title: 'Typo' }), expected);
    assert.deepEqual(compareDetails(FIRST, { ...FIRST, title: 'Typo' }), expected);
  });

  it('removes a detail that was cleared', () => {
    const { updated } = compare({}, { text: undefined });
    const { tags } = readNoteFile(retagNoteFile(readNoteFile(createNoteFile([MP3], FIRST)), updated));
    assert.deepEqual([tags.title, tags.text], ['Tpyo', undefined]);
  });
});
