import assert from 'node:assert/strict';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { createNoteFile, readNoteFile } from '../../src/core/note/noteFile.ts';
import { assertNear, fixture, independentTags, tone, wav } from '../support/audio.mjs';
import { bytes, frame, MP3, TAGGED, tag, uint32 } from './samples.mjs';

const TAGS = { title: 'Why 王', author: 'Zoë', text: 'Hello', recordedAtMs: Date.UTC(2026, 2, 4, 5, 6, 7) };
const little = (value) => uint32(value).reverse();
const chunk = (id, ...parts) =>
  bytes(id, little(bytes(...parts).length), ...parts, bytes(...parts).length % 2 ? [0] : []);
const replaced = (name, from, to) => bytes(Buffer.from(fixture(name)).toString('latin1').replace(from, to));
const lengthOf = (file) => readNoteFile(file).durationMs;

function oggPage(flags, position, body, sizes = [body.length]) {
  const header = [little(position), little(position < 0 ? -1 : 0), little(7), new Uint8Array(8)];
  return bytes('OggS\0', [flags], ...header, [sizes.length], sizes, body);
}
const OPUS_HEAD = oggPage(2, 0, bytes('OpusHead\x01\x01\0\0', new Uint8Array(7)));

describe('the tags of other containers', () => {
  for (const name of TAGGED) {
    it(`are read from ${name}, and fit a new note`, async () => {
      const { tags, durationMs } = readNoteFile(fixture(name));
      assert.deepEqual(tags, TAGS);
      assertNear(durationMs, 1000, 2);
      const { title, artist, comment, raw } = await independentTags(createNoteFile([MP3], tags));
      assert.deepEqual([title, artist, comment, raw.TDRC], ['Why 王', 'Zoë', 'Hello', '2026-03-04T05:06:07']);
    });
  }

  it('follow the sound in a WAV, in Latin-1, where an id3 chunk wins', () => {
    const info = chunk('LIST', 'INFO', chunk('INAM', 'Old\0'), chunk('IART', 'Zo\xeb'), chunk('ICRD', '2026'));
    const file = bytes(wav(tone(440, 1)), info, chunk('id3 ', tag(3, [frame(3, 'TIT2', '\0New')])));
    assert.deepEqual([readNoteFile(file).tags, lengthOf(file)], [{ title: 'New', author: 'Zoë' }, 1000]);
  });

  it("are AIFF's own chunks when it has no ID3", () => {
    assert.deepEqual(readNoteFile(replaced('tagged.aiff', 'ID3 ', 'junk')).tags, { title: 'Why 王', text: 'Hello' });
  });

  it('have a time in any zone', () => {
    const file = bytes(wav(tone(440, 1)), chunk('LIST', 'INFO', chunk('ICRD', '2026-03-04T13:06:07+0800')));
    assert.equal(readNoteFile(file).tags.recordedAtMs, TAGS.recordedAtMs);
  });

  it('may span Ogg pages', () => {
    const comments = [`cover=${'x'.repeat(300)}`, 'Title=Why'].flatMap((text) => [little(text.length), text]);
    const packet = bytes('OpusTags', little(0), little(2), ...comments);
    const file = bytes(OPUS_HEAD, oggPage(0, -1, packet.slice(0, 255)), oggPage(1, 0, packet.slice(255)));
    assert.deepEqual(readNoteFile(file).tags, { title: 'Why' });
  });
});

describe('the length of other containers', () => {
  it('counts the samples before the first fragment of an MP4', async () => {
    const file = fixture('first-fragment-in-moov.m4a');
    const seconds = await new Input({ source: new BufferSource(file), formats: ALL_FORMATS }).computeDuration();
    assertNear(lengthOf(file), 1000 * seconds, 1);
  });

  // The expected lengths are of what ffmpeg decodes.
  for (const [name, sizeBytes, durationMs, toleranceMs] of [
    ['piped-adpcm.wav', Infinity, 1020, 1],
    ['tagged.wav', 4152, 500, 1],
    ['tagged.aiff', 4000, 490, 1],
    ['tagged-piped.flac', 2000, 432, 75],
    ['tone.flac', 14_000, 648, 75],
    ['tone-opus.ogg', 4000, 994, 1],
  ]) {
    it(`is what is there of ${name}`, () =>
      assertNear(lengthOf(fixture(name).subarray(0, sizeBytes)), durationMs, toleranceMs));
  }

  it('adds up chained Ogg streams', () => {
    assertNear(lengthOf(bytes(fixture('tagged.opus'), fixture('tone-opus.ogg'))), 4000, 1);
  });

  it('counts an Ogg stream from where it was joined', () => {
    const pages = [501, 502, 503].map((seconds) => oggPage(0, 48_000 * seconds, bytes('sound')));
    assert.equal(lengthOf(bytes(OPUS_HEAD, ...pages, oggPage(0, -1, bytes('more')))), 3000);
  });
});
