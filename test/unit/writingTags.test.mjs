import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createNoteFile, readNoteFile, retagNoteFile } from '../../src/core/note/noteFile.ts';
import { assertNear, decode, fixture, independentTags } from '../support/audio.mjs';
import { anyText, property } from '../support/property.mjs';
import { bytes, envelope, FILE_HEADERS, frame, id3v1, MP3, PNG, tag } from './samples.mjs';

const retag = (file, changes) => retagNoteFile(readNoteFile(file), changes);
const formatFrame = frame(4, 'TXXX', '\x03voice-annotation:format\x001');
const TAGS = {
  author: 'Zoë 王',
  recordedAtMs: Date.UTC(2026, 11, 21, 9, 30, 15),
  title: '为什么 🔁',
  text: 'One\nTwo',
  peaks: bytes([0, 128, 255]),
  pictures: [{ mimeType: 'image/png', bytes: PNG }],
};

describe('a new note', () => {
  it('has exactly the documented frames', () => {
    const file = createNoteFile([MP3], { ...TAGS, author: 'Ada', title: 'Why' });
    const frames = [
      formatFrame,
      frame(4, 'TPE1', '\x03Ada'),
      frame(4, 'TDRC', '\x032026-12-21T09:30:15'),
      frame(4, 'TIT2', '\x03Why'),
      frame(4, 'COMM', '\x03und\0One\nTwo'),
      frame(4, 'TXXX', '\x03voice-annotation:peaks\0AID/'),
      frame(4, 'APIC', bytes('\x03image/png\0\x001\0', PNG)),
    ];
    assert.deepEqual(file, bytes(tag(4, frames), MP3));
  });

  it('has tags that another library reads', async () => {
    const { artist, title, comment, images, raw } = await independentTags(createNoteFile([MP3], TAGS));
    assert.deepEqual([artist, title, comment, raw.TDRC], ['Zoë 王', '为什么 🔁', 'One\nTwo', '2026-12-21T09:30:15']);
    assert.deepEqual([images.length, images[0].mimeType, bytes(images[0].data)], [1, 'image/png', PNG]);
  });

  it('plays in another decoder', async () => {
    const { seconds, pitchAt } = await decode(createNoteFile([MP3.slice(0, 1000), MP3.slice(1000)], TAGS));
    assertNear(seconds, 1.07, 0.03);
    assertNear(pitchAt(0.4), 440, 3);
  });

  it('always states its format', () => {
    const file = createNoteFile([MP3], { formatVersion: undefined, title: '' });
    assert.deepEqual(file, bytes(tag(4, [formatFrame]), MP3));
  });

  it('cannot be cut short by a zero in its text', () => {
    assert.equal(readNoteFile(createNoteFile([MP3], { title: 'a\0b' })).tags.title, 'ab');
  });
});

describe('editing a note', () => {
  it('keeps unknown frames, the audio and what follows it byte for byte', () => {
    const unknown = [
      frame(4, 'PRIV', 'me\0\xff\0'),
      frame(4, 'TXXX', '\0other\0x'),
      frame(4, 'TALB', '\0\0\0\x09z', 9),
    ];
    const rest = bytes(MP3, id3v1('Old', '', ''));
    const edited = retag(bytes(tag(4, [frame(4, 'TIT2', '\0Old'), ...unknown]), rest), { title: 'New' });
    assert.deepEqual(edited, bytes(tag(4, [formatFrame, frame(4, 'TIT2', '\x03New'), ...unknown]), rest));
  });

  it('carries a compressed, grouped ID3v2.3 frame over in its ID3v2.4 form', () => {
    const edited = retag(bytes(tag(3, [frame(3, 'TALB', '\0\0\x01\0Gzip', 0xa0)]), MP3), {});
    assert.deepEqual(edited, bytes(tag(4, [formatFrame, frame(4, 'TALB', 'G\0\0\x02\0zip', 0x49)]), MP3));
  });

  const chapters = (version) => [
    frame(version, 'CTOC', bytes('toc\0\x03\x02a\0b\0', frame(version, 'TIT2', `\0${'x'.repeat(150)}`))),
    frame(version, 'CHAP', bytes('a\0', new Uint8Array(16), frame(version, 'TIT2', `\0${'y'.repeat(150)}`))),
  ];
  const framesOf = (version, contents) => Object.entries(contents).map(([id, content]) => frame(version, id, content));
  for (const [name, head, expected] of [
    [
      'ID3v2.2 frames',
      tag(2, framesOf(2, { TYE: '\x001999', TRK: '\x003', TCM: '\0Ada', PIC: '\0GIF\x03\0x', LNK: 'TT2u', ZZZ: 'z' })),
      { TDRC: '\x031999', TRCK: '\x003', TCOM: '\0Ada', APIC: '\0image/gif\0\x03\0x', LINK: 'TIT2u', XZZZ: 'z' },
    ],
    [
      'ID3v2.3 frames',
      tag(3, framesOf(3, { 'TP1\0': '\0Ada', TORY: '\x001980', IPLS: '\0mix\0Bo', TCON: '\0(101)Memo' })),
      { TPE1: '\0Ada', TDOR: '\x001980', TIPL: '\0mix\0Bo', TCON: '\x03101\0Memo' },
    ],
    [
      'two tags',
      bytes(
        tag(3, framesOf(3, { TPE1: '\0First', TXXX: '\0a\0b' })),
        tag(2, framesOf(2, { TP1: '\0Second', TXX: '\0a\0c', TAL: '\0Notes' })),
      ),
      { TPE1: '\0First', TXXX: '\0a\0b', TALB: '\0Notes' },
    ],
  ]) {
    it(`writes ${name} as one ID3v2.4 tag`, () =>
      assert.deepEqual(retag(bytes(head, MP3), {}), bytes(tag(4, [formatFrame, ...framesOf(4, expected)]), MP3)));
  }

  it('gives the frames inside chapters their ID3v2.4 form', () => {
    assert.deepEqual(retag(bytes(tag(3, chapters(3)), MP3), {}), bytes(tag(4, [formatFrame, ...chapters(4)]), MP3));
  });

  it('leaves the track, genre and year of an old tag readable, though it adds a time', async () => {
    const old = tag(2, framesOf(2, { TRK: '\x003', TCO: '\0Speech', TYE: '\x001999' }));
    const { trackNumber, genre, raw } = await independentTags(retag(bytes(old, MP3), { recordedAtMs: 0 }));
    assert.deepEqual([trackNumber, genre, raw.TDRC], [3, 'Speech', '1970-01-01T00:00:00']);
    assert.match(Buffer.from(raw.TDRL).toString(), /1999$/);
  });

  it('keeps the audio before an early gap', () => {
    const audio = bytes(MP3.subarray(0, 250), new Uint8Array(50), MP3.subarray(250));
    assert.deepEqual(retag(bytes(tag(3, []), audio), {}), bytes(tag(4, [formatFrame]), audio));
  });

  it("removes ffmpeg's comment with the text", () => {
    assert.equal(readNoteFile(retag(fixture('tagged-ffmpeg.mp3'), { text: '' })).tags.text, undefined);
  });

  it("leaves another program's tags readable", async () => {
    const { artist, title } = await independentTags(retag(fixture('tagged-id3v23.mp3'), { title: 'New' }));
    assert.deepEqual([artist, title], ['Zoë 王', 'New']);
  });

  it('unwraps an envelope', () => {
    assert.deepEqual(retag(envelope([[FILE_HEADERS, MP3]]), {}), bytes(tag(4, [formatFrame]), MP3));
  });

  it("turns the original's upload into a plain MP3", async () => {
    assertNear((await decode(retag(fixture('original-upload.mp3'), { title: 'New' }))).seconds, 9.14, 0.08);
  });

  it('removes a tag that is emptied, though ID3v1 still has it', () => {
    const edited = retag(bytes(MP3, id3v1('Old', 'Ada', '')), { title: '' });
    assert.deepEqual(readNoteFile(edited).tags, { formatVersion: '1', author: 'Ada' });
  });

  it('keeps the version of a newer format', () => {
    const edited = retag(createNoteFile([MP3], { formatVersion: '2' }), { title: 'New', formatVersion: undefined });
    assert.equal(readNoteFile(edited).tags.formatVersion, '2');
  });

  const text = anyText.map((value) => `x${value.replaceAll('\0', '')}`);
  // Audio inside a picture must not be taken for the note's own.
  const picture = fc
    .oneof(fc.uint8Array({ maxLength: 400, size: 'max' }), fc.constant(MP3.slice(0, 900)))
    .map((data) => ({ mimeType: 'image/png', bytes: bytes(PNG, data) }));
  const tags = fc.record(
    {
      author: text,
      title: text,
      text,
      recordedAtMs: fc.nat().map((seconds) => 1000 * seconds),
      peaks: fc.uint8Array({ minLength: 1, maxLength: 200 }),
      pictures: fc.array(picture, { minLength: 1, maxLength: 10 }),
    },
    { requiredKeys: [] },
  );
  property('changes only the tags that it names', [tags, tags], (first, changes) => {
    const note = readNoteFile(retag(createNoteFile([MP3], first), changes));
    assert.deepEqual(note.tags, { formatVersion: '1', ...first, ...changes });
    assert.deepEqual(note.audio, MP3);
  });
});
