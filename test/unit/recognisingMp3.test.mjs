import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readNoteFile } from '../../src/core/note/noteFile.ts';
import { fixture } from '../support/audio.mjs';
import { property } from '../support/property.mjs';
import { bytes, MP3, PNG, repeated } from './samples.mjs';

/** Quiet noise in 24 bits, with samples that read as `count` frame headers, each leading to the next. */
function quietPcm(count) {
  let seed = 1;
  const next = () => ((seed = (seed * 48_271) % 0x7fffffff) % 4000) - 2000;
  const pcm = bytes(Array.from({ length: 20_000 }, () => uint24(next())).flat());
  for (let index = 0; index < count; index++) pcm.set([0xff, 0xfb, 0x54], 3000 + 192 * index);
  return pcm;
}
const uint24 = (value) => [16, 8, 0].map((shift) => (value >> shift) & 0xff);

describe('what is no MP3', () => {
  it('is PCM with what look like frames', () => {
    for (const count of [4, 20]) assert.equal(readNoteFile(quietPcm(count)), 'not-audio');
    assert.equal(readNoteFile(bytes(PNG, quietPcm(4))), 'not-audio');
  });

  it('is an AIFF, which has a name of its own', () => {
    const file = fixture('tagged.aiff').slice();
    file.set(MP3.subarray(0, 2000), 1000);
    assert.equal(readNoteFile(file).codec, 'AIFF');
  });

  for (const [name, head] of Object.entries({
    AU: '.snd',
    CAF: 'caff\0\x01',
    Wave64: 'riff.\x91\xcf\x11',
    AVI: 'RIFF\0\0\0\0AVI ',
    FLV: 'FLV\x01',
    'an MP4 with no sound track': '\0\0\0\x08ftyp',
    'an MPEG program stream': '\0\0\x01\xba',
    'an MPEG transport stream': repeated('G'.padEnd(188, '\0'), 4 * 188),
    zip: 'PK\x03\x04',
    tar: 'ustar'.padStart(262, '\0'),
  })) {
    it(`is ${name}, even with frames inside`, () => assert.equal(readNoteFile(bytes(head, MP3)), 'not-audio'));
  }
});

describe('an MP3', () => {
  const sounds = [
    MP3,
    ...['tone-vbr-stereo.mp3', 'tagged-ffmpeg.mp3', 'truncated.mp3'].map((name) => readNoteFile(fixture(name)).audio),
  ];
  property(
    'opens behind junk, without its start, and with much after it',
    [fc.uint8Array({ maxLength: 2000, size: 'max' }), fc.constantFrom(...sounds), fc.nat(400), fc.nat(100_000)],
    (junk, sound, lost, zeros) =>
      assert.equal(readNoteFile(bytes(junk, sound.subarray(lost), new Uint8Array(zeros))).codec, 'MP3'),
  );

  it('opens behind junk with only a few frames', () => {
    assert.equal(readNoteFile(bytes(repeated('junk', 4000), MP3.subarray(0, 450))).codec, 'MP3');
  });

  it('is cut short if it has fewer frames than its encoder counted', () => {
    const whole = fixture('tone-vbr-stereo.mp3');
    const { audio } = readNoteFile(whole.subarray(0, -1));
    assert.deepEqual([readNoteFile(whole).isCutShort, readNoteFile(audio).isCutShort], [false, true]);
  });
});
