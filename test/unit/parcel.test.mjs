import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MAX_NOTE_BYTES } from '../../src/core/basics/limits.ts';
import { packParcel, unpackParcel } from '../../src/core/protocol/parcel.ts';
import { property, textOf } from '../support/property.mjs';
import { bytes } from './samples.mjs';

const MARKER = 'voice_annotation_07';
const PARCEL = { id: '07', file: bytes('ID3\xff') };
const span = (base64) => `<span data-voice-annotation="${base64}">${MARKER}</span>`;

describe('a parcel', () => {
  it('is the marker as text, and the file in an attribute', () => {
    assert.deepEqual(packParcel(PARCEL), { 'text/plain': MARKER, 'text/html': span('SUQz/w==') });
  });

  it("survives a browser's rewriting", () => {
    const html = `<meta charset="utf-8"><!--StartFragment--><span style="a:b" data-voice-annotation='SUQz\r\n/w=='>`;
    assert.deepEqual(unpackParcel(`${MARKER}\r\n`, html), PARCEL);
  });

  it('is not seen in any other paste', () => {
    assert.equal(unpackParcel(MARKER, `<b>${MARKER}</b>`), undefined);
    assert.equal(unpackParcel(span('SUQz'), span('SUQz')), undefined);
    assert.equal(unpackParcel('voice_annotation_../1', span('SUQz')), undefined);
  });

  it('is damaged when cut short, not base64, or under an id too long for a file name', () => {
    for (const html of [span('SUQz').slice(0, 31), span('SUQz').slice(0, 28), span('!'), span('SUQzA')]) {
      assert.equal(unpackParcel(MARKER, html), 'damaged', html);
    }
    assert.equal(unpackParcel(MARKER + '1'.repeat(63), span('SUQz')), 'damaged');
  });

  it('holds up to 50 MB, and not a byte more', () => {
    const unpack = (sizeBytes) => unpackParcel(MARKER, span(Buffer.alloc(sizeBytes).toString('base64')));
    const sizeOrProblem = (result) => result.file?.length ?? result;
    const results = [0, 1].map((extra) => sizeOrProblem(unpack(MAX_NOTE_BYTES + extra)));
    assert.deepEqual(results, [52_428_800, 'too-large']);
  });

  const file = fc.uint8Array({ maxLength: 300, size: 'max' });
  property('carries any id and any bytes', [fc.stringMatching(/^\d{1,64}$/), file], (id, file) => {
    const packed = packParcel({ id, file });
    assert.deepEqual(unpackParcel(packed['text/plain'], packed['text/html']), { id, file });
  });

  property(
    'is whole or damaged, whatever follows the attribute',
    [textOf(['"', '"', "'", 'SUQz', 'A', '=', '>'])],
    (rest) => {
      const result = unpackParcel(MARKER, `<span data-voice-annotation=${rest}`);
      if (result === 'damaged') return;
      assert.deepEqual(result, { id: '07', file: bytes(Buffer.from(rest.split(rest[0])[1], 'base64')) });
    },
  );
});

describe("a parcel's answer", () => {
  const answer = { token: 'a'.repeat(16), sdp: 'v=0\r\n' };
  const base64Of = (value) => Buffer.from(JSON.stringify(value)).toString('base64');
  const withLink = (value) => span('SUQz/w==').replace('>', ` data-voice-annotation-link="${value}">`);

  it('is a second attribute, which leaves the first as an older extension reads it', () => {
    assert.equal(packParcel({ ...PARCEL, answer })['text/html'], withLink(base64Of(answer)));
  });

  it('is absent from the parcel of an older page', () => {
    assert.deepEqual(unpackParcel(MARKER, span('SUQz/w==')), PARCEL);
  });

  it('is found before the note too', () => {
    const html = `<span data-voice-annotation-link='${base64Of(answer)}' data-voice-annotation='SUQz/w=='>`;
    assert.deepEqual(unpackParcel(MARKER, html), { ...PARCEL, answer });
  });

  it('costs only the link when damaged', () => {
    const wrong = [{ token: 'short' }, { token: '-'.repeat(16) }, { sdp: 1 }, { sdp: 'a'.repeat(20_001) }];
    const values = [
      '',
      '!',
      base64Of(answer).slice(0, 20),
      ...wrong.map((change) => base64Of({ ...answer, ...change })),
    ];
    for (const value of values) assert.deepEqual(unpackParcel(MARKER, withLink(value)), PARCEL);
  });

  const sdp = fc.string({ unit: 'binary-ascii' });
  property('carries any token and description', [fc.stringMatching(/^\w{16,64}$/), sdp], (token, sdp) => {
    const parcel = { ...PARCEL, answer: { token, sdp } };
    assert.deepEqual(unpackParcel(MARKER, packParcel(parcel)['text/html']), parcel);
  });
});
