import assert from 'node:assert/strict';
import fc from 'fast-check';
import { sliceMp3 } from '../../src/core/note/mp3Frames.ts';
import { createNoteFile, readNoteFile, retagNoteFile } from '../../src/core/note/noteFile.ts';
import { corrected } from '../../src/core/transcript/correction.ts';
import { searchTranscript, textOf } from '../../src/core/transcript/transcript.ts';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { assertNear, decode, independentTags, tone } from '../support/audio.mjs';
import { anyText, damaged, property } from '../support/property.mjs';
import { bytes, frame, MP3, tag } from './samples.mjs';

const timed = (...pairs) => ({
  language: 'eng',
  isTimed: true,
  sentences: pairs.map(([atMs, text]) => ({ atMs, text })),
});
const TRANSCRIPT = timed([0, 'Never call chargeTwice.'], [2000, 'The café is busy.'], [70_000, '我们重试三次。']);
const FILE = createNoteFile([MP3], { transcript: TRANSCRIPT, transcriptState: 'machine' });

describe('a transcript in a note', () => {
  it('is USLT, SYLT in milliseconds and a state, as another reader sees them', async () => {
    const { lyrics, raw } = await independentTags(FILE);
    assert.equal(lyrics, textOf(TRANSCRIPT));
    const start = bytes('\x03eng\x02\x02\0Never call chargeTwice.\0\0\0\0\0The caf');
    assert.deepEqual(new Uint8Array(raw.SYLT.subarray(0, start.length)), start);
    assert.deepEqual([...raw.SYLT.subarray(-4)], [0, 1, 0x11, 0x70]);
    assert.ok(Buffer.from(FILE).includes('voice-annotation:transcript\0machine'));
  });

  it("is read from another tool's USLT, which also outranks times that no longer match it", () => {
    const foreign = frame(3, 'USLT', '\x01deu\xff\xfeL\0\0\0\xff\xfeJ\0a\0\n\0N\0');
    const stale = frame(3, 'SYLT', '\0eng\x02\x01\0Old\0\0\0\0\x05');
    for (const frames of [[foreign], [stale, foreign]]) {
      const { transcript, transcriptState } = readNoteFile(bytes(tag(3, frames), MP3)).tags;
      assert.deepEqual(
        [textOf(transcript), transcript.language, transcript.isTimed, transcriptState],
        ['Ja\nN', 'deu', false, undefined],
      );
    }
  });

  it('is gone from the file once removed', () => {
    const file = retagNoteFile(readNoteFile(FILE), { transcript: undefined, transcriptState: 'removed' });
    assert.ok(!Buffer.from(file).includes('chargeTwice'));
  });

  const line = anyText.map((text) => text.replace(/[\0\r\n\ufeff]/g, '').trim()).filter(Boolean);
  property('comes back as it was written', [fc.array(fc.tuple(fc.nat(1_800_000), line), { minLength: 1 })], (pairs) => {
    const transcript = timed(...pairs.sort(([a], [b]) => a - b));
    assert.deepEqual(readNoteFile(createNoteFile([MP3], { transcript })).tags.transcript, transcript);
  });

  property('is in order and has text, however its file is damaged', [damaged([FILE])], (file) => {
    const { sentences = [] } = readNoteFile(file).tags?.transcript ?? {};
    assert.ok(sentences.every(({ atMs, text }, index) => text !== '' && atMs >= (sentences[index - 1]?.atMs ?? 0)));
  });
});

describe('correcting a transcript', () => {
  const old = timed([0, 'One.'], [1000, 'Too.'], [2000, 'Three.'], [4000, 'Four.']);
  for (const [name, text, expected] of [
    ['gives a changed sentence its old time', 'One.\nTwo.\nThree.\nFour.', [0, 1000, 2000, 4000]],
    ['keeps the times around a deleted one', 'One.\nThree.\nFour.', [0, 2000, 4000]],
    ['puts a new one between its neighbours', 'One.\nToo.\nThree.\nAnd.\nFour.', [0, 1000, 2000, 3000, 4000]],
    ['shares the time of one that is split', 'One.\nTwo. And.\nThree.\nFour.', [0, 1000, 1500, 2000, 4000]],
    ['finds the sentences of lines that were joined', 'One. Too. Three. Four.', [0, 1000, 2000, 4000]],
  ])
    it(name, () =>
      assert.deepEqual(
        corrected(old, text, 6000).sentences.map(({ atMs }) => atMs),
        expected,
      ),
    );

  it('removes it when nothing is left', () => assert.equal(corrected(old, ' \n', 6000), undefined));
});

describe('searching a transcript', () => {
  for (const [query, expected] of [
    ['charge twice', [0]],
    ['CAFE', [2000]],
    ['重试', [70_000]],
    ['busy café', [2000]],
    ['twice the', [0]],
    ['refund', []],
    ['…', []],
  ])
    it(`finds "${query}" at ${JSON.stringify(expected)}`, () =>
      assert.deepEqual(
        searchTranscript(TRANSCRIPT, query).map(({ atMs }) => atMs),
        expected,
      ));
});

describe('a slice of an MP3', () => {
  it('has the sound of the time that was asked for, and little more', async () => {
    const { audio, skipMs } = sliceMp3(encodeMp3(tone(300, 12, { riseHzPerSecond: 100 })), 7000, 2000);
    const { pitchAt, seconds } = await decode(audio);
    assertNear(pitchAt(skipMs / 1000, 0.1), 1000, 8);
    assertNear(seconds, 2.6, 0.1);
  });
});
