import assert from 'node:assert/strict';
import { formatDuration } from '../../src/core/basics/format.ts';
import { readNoteFile } from '../../src/core/note/noteFile.ts';
import { assertNear, fixture, tone, wav } from '../support/audio.mjs';
import { bytes, frame, MP3, MP3_MS, repeated, tag, uint32 } from './samples.mjs';

const summary = ({ mimeType, codec, durationMs }) => [mimeType, codec, formatDuration(durationMs)];

describe('the files that people have', () => {
  for (const [name, ...expected] of [
    ['original-upload.mp3', 'audio/mpeg', 'MP3', '0:09'],
    ['tagged-id3v23.mp3', 'audio/mpeg', 'MP3', '0:09'],
    ['truncated.mp3', 'audio/mpeg', 'MP3', '0:03'],
    ['webm-renamed.mp3', 'audio/webm', 'Opus', '0:09'],
    ['aac-renamed.mp3', 'audio/mp4', 'AAC', '0:09'],
    ['tone-opus.ogg', 'audio/ogg', 'Opus', '0:03'],
    ['tone-opus.webm', 'audio/webm', 'Opus', '0:03'],
    ['tone-aac.m4a', 'audio/mp4', 'AAC', '0:03'],
    ['tone-alac.m4a', 'audio/mp4', 'ALAC', '0:03'],
    ['tone.flac', 'audio/flac', 'FLAC', '0:03'],
    ['tone-vorbis.ogg', 'audio/ogg', 'Vorbis', '0:02'],
    ['tone-adts.aac', 'audio/aac', 'AAC', '0:02'],
    ['tone-fragmented.m4a', 'audio/mp4', 'AAC', '0:02'],
    ['tone-vbr-stereo.mp3', 'audio/mpeg', 'MP3', '0:02'],
  ]) {
    it(`reads ${name} as ${expected.join(', ')}`, () =>
      assert.deepEqual(summary(readNoteFile(fixture(name))), expected));
  }

  // The expected lengths are ffprobe's.
  for (const [name, durationMs] of [
    ['tone-adts.aac', 2089],
    ['tone-fragmented.m4a', 2046],
    ['tone-vbr-stereo.mp3', 2038],
    ['tone-vorbis.ogg', 2000],
  ]) {
    it(`measures ${name} exactly`, () => assertNear(readNoteFile(fixture(name)).durationMs, durationMs, 2));
  }

  it('gives a truncated MP3 the length that is there', () => {
    assertNear(readNoteFile(fixture('truncated.mp3')).durationMs, 3700, 60);
  });

  it('names a Git LFS pointer, an empty file and text', () => {
    const files = [fixture('lfs-pointer.mp3'), bytes(), bytes('<html>404</html>')];
    assert.deepEqual(files.map(readNoteFile), ['lfs-pointer', 'empty', 'not-audio']);
  });
});

describe('MP3 frames', () => {
  for (const [rateHz, kind, rates, frameBytes, durationMs] of [
    [48_000, 0xfb, 0x54, 192, 2400],
    [44_100, 0xfb, 0x50, 208, 2612],
    [32_000, 0xfb, 0x58, 288, 3600],
    [24_000, 0xf3, 0x44, 96, 2400],
    [22_050, 0xf3, 0x40, 104, 2612],
    [16_000, 0xf3, 0x48, 144, 3600],
    [12_000, 0xe3, 0x44, 192, 4800],
    [11_025, 0xe3, 0x40, 208, 5224],
    [8000, 0xe3, 0x48, 288, 7200],
  ]) {
    it(`measures mono and stereo at ${rateHz} Hz`, () => {
      for (const mode of [0xc0, 0x00]) {
        const silentFrame = bytes([0xff, kind, rates, mode], new Uint8Array(frameBytes - 4));
        assert.equal(Math.round(readNoteFile(repeated(silentFrame, 100 * frameBytes)).durationMs), durationMs);
      }
    });
  }

  it('steps over damage before and inside the audio', () => {
    assertNear(readNoteFile(bytes('junk\xff\xfb\x90', MP3, 'a hole', MP3)).durationMs, 2 * MP3_MS, 1);
  });
});

describe('other containers', () => {
  const box = (type, ...content) => bytes(uint32(8 + bytes(...content).length), type, ...content);
  const renamed = (name, from, to) => bytes(Buffer.from(fixture(name)).toString('latin1').replace(from, to));

  it('measures a WAV', () => {
    const { mimeType, codec, durationMs } = readNoteFile(wav(tone(440, 1.5)));
    assert.deepEqual([mimeType, codec, durationMs], ['audio/wav', 'PCM', 1500]);
  });

  it('measures a streamed WAV, whose header gives no size', () => {
    for (const filler of [0, 0xff]) assert.equal(readNoteFile(wav(tone(440, 2)).fill(filler, 40, 44)).durationMs, 2000);
  });

  it('steps over a WAV chunk of odd length', () => {
    const file = wav(tone(440, 1));
    assert.equal(readNoteFile(bytes(file.subarray(0, 36), 'note\x03\0\0\0abc\0', file.subarray(36))).durationMs, 1000);
  });

  it('does not take a word in the tags of an M4A for its codec', () => {
    assert.equal(readNoteFile(renamed('tone-aac.m4a', 'SoundHandler', 'Opus, Palace')).codec, 'AAC');
  });

  it('names the AMR of a phone recorder, which is not AAC', () => {
    assert.equal(readNoteFile(renamed('tone-aac.m4a', 'mp4a', 'samr')).codec, 'AMR');
  });

  it('refuses an MP4 with no sound track', () => {
    assert.equal(readNoteFile(renamed('tone-aac.m4a', 'soun', 'vide')), 'not-audio');
    assert.equal(readNoteFile(bytes(box('ftyp', 'M4A '), box('mdat', 'never finished'))), 'not-audio');
  });

  it('measures what there is of a fragmented M4A that was cut short', () => {
    assertNear(readNoteFile(fixture('tone-fragmented.m4a').subarray(0, 2060)).durationMs, 511, 1);
  });

  it('finds a container behind an ID3 tag, with or without a footer', () => {
    const frames = [frame(4, 'TIT2', '\x03Memo')];
    for (const head of [tag(4, frames), bytes(tag(4, frames, { flags: 0x10 }), '3DI\x04\0\x10\0\0\0\x0f')]) {
      const note = readNoteFile(bytes(head, fixture('tone.flac')));
      assert.deepEqual([note.codec, note.durationMs, note.tags], ['FLAC', 3000, { title: 'Memo' }]);
    }
  });
});
