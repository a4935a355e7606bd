import assert from 'node:assert/strict';
import { readNoteFile } from '../../src/core/note/noteFile.ts';
import { fixture } from '../support/audio.mjs';
import { bytes, frame, id3v1, MP3, PNG, syncsafe, tag, unsynchronised } from './samples.mjs';

const pictures = [{ mimeType: 'image/png', bytes: PNG }];
const apic = bytes('\0image/png\0\x03cover\0', PNG);
const title = (version) => frame(version, 'TIT2', '\0Why');
const long = 'x'.repeat(300);

describe('reading tags', () => {
  it('reads UTF-16 from ID3v2.3 and UTF-8 from ID3v2.4, as another program wrote them', () => {
    const { author, title } = readNoteFile(fixture('tagged-id3v23.mp3')).tags;
    assert.deepEqual([author, title], ['Zoë 王', '为什么重试 🔁']);
    assert.deepEqual(readNoteFile(fixture('tone-vbr-stereo.mp3')).tags, { author: 'Ada', title: 'Zoë 王' });
  });

  for (const [name, head, expected] of [
    [
      'ID3v2.2',
      tag(2, [frame(2, 'TT2', '\0Why'), frame(2, 'TP1', '\0Zo\xeb'), frame(2, 'COM', '\0eng\0Text')]),
      { title: 'Why', author: 'Zoë', text: 'Text' },
    ],
    ['a picture in ID3v2.2', tag(2, [frame(2, 'PIC', bytes('\0PNG\x03cover\0', PNG))]), { pictures }],
    ['a long ID3v2.3 frame', tag(3, [frame(3, 'TPE1', `\0${long}`), title(3)]), { author: long, title: 'Why' }],
    ['a long ID3v2.4 frame', tag(4, [frame(4, 'TPE1', `\0${long}`), title(4)]), { author: long, title: 'Why' }],
    [
      'ID3v2.4 with the plain frame sizes that iTunes wrote',
      tag(4, [frame(3, 'TPE1', `\0${long}`), title(3), frame(3, 'COMM', `\0eng\0${long}`), new Uint8Array(20)]),
      { author: long, title: 'Why', text: long },
    ],
    ['big-endian UTF-16 with a mark', tag(3, [frame(3, 'TIT2', '\x01\xfe\xff\x73\x8b\x01\x00')]), { title: '王Ā' }],
    ['big-endian UTF-16 without one', tag(4, [frame(4, 'TIT2', '\x02\x01\x00\x00a\0\0')]), { title: 'Āa' }],
    ['an unsynchronised ID3v2.3 tag', tag(3, [unsynchronised(frame(3, 'APIC', apic))], { flags: 0x80 }), { pictures }],
    [
      'an unsynchronised ID3v2.4 frame',
      tag(4, [frame(4, 'APIC', bytes(syncsafe(apic.length), unsynchronised(apic)), 0x03)]),
      { pictures },
    ],
    [
      'past an ID3v2.3 extended header',
      tag(3, ['\0\0\0\x06\0\0\0\0\0\0', title(3)], { flags: 0x40 }),
      { title: 'Why' },
    ],
    ['past an ID3v2.4 extended header', tag(4, ['\0\0\0\x06\x01\0', title(4)], { flags: 0x40 }), { title: 'Why' }],
    [
      'two tags in a row',
      bytes(tag(4, [title(4)]), tag(3, [frame(3, 'TIT2', '\0Old'), frame(3, 'TPE1', '\0Ada')])),
      { title: 'Why', author: 'Ada' },
    ],
    ['a time', tag(4, [frame(4, 'TDRC', '\x032026-12-21T09:30:15')]), { recordedAtMs: 1797845415000 }],
    [
      'the three frames of a time in ID3v2.3',
      tag(3, [frame(3, 'TIME', '\x000930'), frame(3, 'TYER', '\x002026'), frame(3, 'TDAT', '\x002112')]),
      { recordedAtMs: Date.UTC(2026, 11, 21, 9, 30) },
    ],
    [
      'the ids of ID3v2.2 in a later tag',
      tag(3, [frame(3, 'TP1\0', '\0Ada'), frame(3, 'TT2 ', '\0Why')]),
      { author: 'Ada', title: 'Why' },
    ],
    [
      "a real comment before ffmpeg's",
      tag(4, [frame(4, 'TXXX', '\0comment\0Old'), frame(4, 'COMM', '\0eng\0Text')]),
      { text: 'Text' },
    ],
    ['no time from a bare year', tag(4, [frame(4, 'TDRC', '\x032026')]), {}],
    ["no text from a player's own comment", tag(3, [frame(3, 'COMM', '\0engiTunNORM\0 0001')]), {}],
    ['no picture from an SVG', tag(4, [frame(4, 'APIC', '\0image/png\0\x03\0<svg onload="x"/>')]), {}],
    [
      'ten of eleven pictures',
      tag(4, Array(11).fill(frame(4, 'APIC', apic))),
      { pictures: Array(10).fill(pictures[0]) },
    ],
    ['a tag that claims too much', tag(3, [title(3)], { sizeBytes: 2000 }), { title: 'Why' }],
    ['a tag that claims more than the file', tag(3, [title(3)], { sizeBytes: 2 ** 27 }), { title: 'Why' }],
    ['nothing from a tag that claims too little', tag(3, [title(3)], { sizeBytes: 5 }), {}],
    ['nothing from an unknown version', tag(9, [title(4)]), {}],
    ['up to a broken frame', tag(4, [title(4), '\x01\x02 broken \xff\xff']), { title: 'Why' }],
    [
      'up to a frame that claims the audio',
      tag(4, [title(4), 'TPE1', syncsafe(MP3.length), '\0\0'], { sizeBytes: 2 ** 20 }),
      { title: 'Why' },
    ],
  ]) {
    it(`reads ${name}, and finds all of the audio`, () => {
      const note = readNoteFile(bytes(head, MP3));
      assert.deepEqual(note.tags, expected);
      assert.deepEqual(note.audio, MP3);
    });
  }

  it('reads ID3v1 when no newer tag says anything', () => {
    for (const head of ['', tag(4, [frame(4, 'TSSE', '\0LAME')])]) {
      const note = readNoteFile(bytes(head, MP3, id3v1('Why  ', 'Zo\xeb', 'Text')));
      assert.deepEqual([note.tags, note.audio], [{ title: 'Why', author: 'Zoë', text: 'Text' }, MP3]);
    }
  });

  it("reads ffmpeg's comment", () => assert.equal(readNoteFile(fixture('tagged-ffmpeg.mp3')).tags.text, 'Hello'));

  it('prefers ID3v2 to ID3v1', () => {
    assert.deepEqual(readNoteFile(bytes(tag(4, [title(4)]), MP3, id3v1('Old', '', ''))).tags, { title: 'Why' });
  });

  it('calls a tag with nothing behind it not audio', () => assert.equal(readNoteFile(tag(4, [title(4)])), 'not-audio'));
});
