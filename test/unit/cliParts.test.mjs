import assert from 'node:assert/strict';
import fc from 'fast-check';
import { markersInFile, mentionedIdsInFile } from '../../src/core/markers/markersInFile.ts';
import { property, textOf } from '../support/property.mjs';

const PIECES = ['voice_annotation_1', ' voice_annotation_23 ', '4', 'x', ' ', '\n', '\r', '\r\n', '语', '😀'];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];
const file = fc.tuple(textOf(PIECES, 40), fc.constantFrom(...ENCODINGS)).map(([text, encode]) => encode(text));
// The first two bytes tell the encoding.
const partBytes = fc.integer({ min: 2, max: 60 });

/** In one buffer, as the disk gives them. */
function* partsOf(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let start = 0; start < bytes.length; start += size)
    yield buffer.subarray(0, bytes.copy(buffer, 0, start, Math.min(start + size, bytes.length)));
}

describe('a file that is read in parts', () => {
  property('has the markers of the whole', [file, partBytes], (bytes, size) =>
    assert.deepEqual(markersInFile('a.txt', partsOf(bytes, size)), markersInFile('a.txt', bytes)),
  );

  property('keeps in use every note that the whole does', [file, partBytes], (bytes, size) => {
    const kept = mentionedIdsInFile(partsOf(bytes, size));
    assert.deepEqual(
      mentionedIdsInFile(bytes).filter((id) => !kept.includes(id)),
      [],
    );
  });
});
