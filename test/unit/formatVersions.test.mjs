import assert from 'node:assert/strict';
import { readNoteFile, retagNoteFile } from '../../src/core/note/noteFile.ts';
import released from '../fixtures/reader-0.1.0.cjs';
import { assertNear, decode, fixture, independentTags } from '../support/audio.mjs';

describe('a format 1 note, as the recorder stored it', () => {
  const file = fixture('format-1.mp3');

  it('opens whole', async () => {
    const { tags, durationMs, audio } = readNoteFile(file);
    assert.equal(String(tags.formatVersion), '1');
    assert.deepEqual(
      [tags.title, tags.author, tags.text, tags.recordedAtMs, tags.peaks.length],
      ['为什么 retry 🔁', 'eSpeak NG', 'Two\nlines', Date.parse('2026-12-21T09:54:41Z'), 200],
    );
    assert.deepEqual(
      tags.pictures.map(({ bytes }) => bytes),
      (await independentTags(file)).images.map(({ data }) => new Uint8Array(data)),
    );
    assert.equal(tags.pictures.length, 1);
    assert.deepEqual(
      tags.cues.map(({ path, text }) => [path, text]),
      [
        ['src/charge.js', 'const body = JSON.stringify({ amount: order.totalCents });'],
        ['src/config.js', 'maxAttempts: 5,'],
      ],
    );
    assertNear(durationMs, 5360, 30);
    assert.deepEqual((await decode(audio)).samples, (await decode(file)).samples);
  });

  it('loses nothing in an edit', () => {
    const before = readNoteFile(file);
    const after = readNoteFile(retagNoteFile(before, { title: 'New' }));
    assert.deepEqual(after.tags, { ...before.tags, title: 'New' });
    assert.deepEqual(after.audio, before.audio);
  });
});

describe('a format 1 note with a transcript, as the extension stored it', () => {
  const file = fixture('format-1-transcript.mp3');
  const { tags, audio } = readNoteFile(file);

  it('opens whole', () => {
    assert.deepEqual([tags.formatVersion, tags.transcriptState, tags.transcript.isTimed], ['1', 'machine', true]);
    assert.match(tags.transcript.sentences[1].text, /chargeTwice/);
  });

  it('opens in the reader of 0.1.0, whose edit keeps the transcript', () => {
    const old = released.readNoteFile(file);
    assert.deepEqual(old.audio, audio);
    assert.deepEqual(readNoteFile(released.retagNoteFile(old, { title: 'New' })).tags, { ...tags, title: 'New' });
  });
});
