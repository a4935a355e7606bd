import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MB } from '../../src/core/basics/limits.ts';
import { createNoteFile, isMp3, readNoteFile, retagNoteFile } from '../../src/core/note/noteFile.ts';
import { fixture, tone, wav } from '../support/audio.mjs';
import { damaged, property } from '../support/property.mjs';
import {
  bytes,
  envelope,
  FILE_HEADERS,
  frame,
  id3v1,
  MP3,
  PNG,
  repeated,
  tag,
  TAGGED,
  unsynchronised,
} from './samples.mjs';

function assertNoteOrProblem(file) {
  const note = readNoteFile(file);
  if (typeof note === 'string') return assert.match(note, /^(empty|lfs-pointer|not-audio)$/);
  assert.ok(Number.isFinite(note.durationMs) && note.durationMs >= 0, `its length is ${note.durationMs}`);
  assert.ok(Buffer.from(file).includes(note.audio));
  // An import writes these tags into a new note.
  if (!isMp3(note)) return assert.equal(readNoteFile(createNoteFile([MP3], note.tags)).codec, 'MP3');
  const edited = readNoteFile(retagNoteFile(note, { title: 'Edited' }));
  assert.deepEqual([edited.tags.title, edited.audio], ['Edited', note.audio]);
}

describe('a damaged file is a note that survives an edit, or a named problem', () => {
  const v3 = bytes(frame(3, 'TIT2', '\x01\xff\xfeW\0'), frame(3, 'APIC', bytes('\0image/png\0\x03\0', PNG)));
  for (const [name, files] of Object.entries({
    envelopes: [envelope([[FILE_HEADERS, MP3]]), envelope([[FILE_HEADERS, wav(tone(440, 0.1))]], 'b', '\n')],
    tags: [
      createNoteFile([MP3], { title: 'Why', recordedAtMs: 0, peaks: PNG, text: 'x'.repeat(200) }),
      bytes(tag(3, [v3]), MP3),
      bytes(tag(3, [unsynchronised(v3)], { flags: 0x80 }), MP3),
      bytes(tag(2, [frame(2, 'TT2', '\0Why'), frame(2, 'PIC', bytes('\0PNG\x03\0', PNG))]), MP3),
      bytes(
        tag(3, [frame(3, 'CHAP', bytes('a\0', new Uint8Array(16), v3)), frame(3, 'CTOC', bytes('t\0\x03\x01a\0', v3))]),
        tag(3, [frame(3, 'TYE\0', '\x002026'), frame(3, 'TDAT', '\x002112'), frame(3, 'TCON', '\0(1)a')]),
        MP3,
      ),
    ],
    ...Object.fromEntries(
      [...TAGGED, 'first-fragment-in-moov.m4a', 'piped-adpcm.wav'].map((name) => [name, [fixture(name)]]),
    ),
    'MP3 frames': [MP3, bytes(MP3, id3v1('Why', 'Ada', '')), fixture('tone-vbr-stereo.mp3')],
    MP4: ['tone-aac.m4a', 'tone-fragmented.m4a'].map(fixture),
    'Ogg and WebM': ['tone-opus.ogg', 'tone-vorbis.ogg', 'tone-opus.webm'].map(fixture),
    'WAV, FLAC and ADTS': [wav(tone(440, 0.1)), fixture('tone.flac').slice(0, 2000), fixture('tone-adts.aac')],
  })) {
    property(name, [damaged(files)], assertNoteOrProblem);
  }

  const magic = fc.constantFrom('', 'ID3\x03', 'RIFF\0\0\0\0WAVE', '\0\0\0\x08ftyp', 'OggS', '\x1aE\xdf\xa3', 'fLaC');
  property('random bytes', [magic, fc.uint8Array({ maxLength: 300, size: 'max' })], (head, rest) =>
    assertNoteOrProblem(bytes(head, rest)),
  );
});

// At this size, work that grows with the square of the input would take hours.
describe('a huge file', () => {
  for (const [name, head, pattern, expected = 'not-audio'] of [
    ['sync bytes', '', '\xff'],
    ['MP3 headers that lead nowhere', '', '\xff\xfb\x90\0\0'],
    ['near boundaries', `--${'-'.repeat(70)}x\nContent-Disposition: a\n\n`, `\n${'-'.repeat(72)}`],
    ['empty tags', '', 'ID3\x04\0\0\0\0\0\0'],
    ['empty tag frames', 'ID3\x04\0\0\x7f\x7f\x7f\x7f', 'TIT2\0\0\0\0\0\0'],
    ['unsynchronised tag', 'ID3\x03\0\x80\x7f\x7f\x7f\x7f', '\xff\0a'],
    ['empty WAV chunks', 'RIFF\0\0\0\0WAVE', 'junk\0\0\0\0'],
    ['empty Ogg pages', '', 'OggS'.padEnd(27, '\0'), 'Ogg'],
    ['empty FLAC blocks', 'fLaC', '\x04\0\0\0', 'FLAC'],
    ['FLAC headers that lead nowhere', 'fLaC\x80\0\0\0', '\xff\xf8\x11\0\0\0', 'FLAC'],
    ['WebM titles', '\x1aE\xdf\xa3\x80', '\x7b\xa9\x81\0'],
    ['empty MP4 boxes', '\0\0\0\x08ftyp', '\0\0\0\x08moof'],
    ['nested MP4 boxes', '\0\0\0\x08ftyp', '\0\0\0\0moov'],
    ['empty WebM blocks', '\x1aE\xdf\xa3\x80', '\xa3\x84\x81\0\0\0'],
    ['empty ADTS frames', '', '\xff\xf1\x50\0\0\0\0', 'AAC'],
    ['MP3 with a hole after every few frames', '', bytes(MP3.slice(0, 600), 'hole'), 'MP3'],
  ]) {
    it(`of ${name} is ${expected}`, () => {
      const note = readNoteFile(bytes(head, repeated(pattern, 20 * MB)));
      assert.equal(note.codec ?? note, expected);
    });
  }
});
