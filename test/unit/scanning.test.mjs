import assert from 'node:assert/strict';
import { couldHoldMarker } from '../../src/core/basics/fileKinds.ts';
import { isIgnored, withGitignore } from '../../src/core/workspace/gitignore.ts';
import { markersInFile, mentionedIdsInFile } from '../../src/core/markers/markersInFile.ts';

describe('scanning a file', () => {
  const text = '注 voice_annotation_12\n';
  const utf16 = Buffer.from(text, 'utf16le');
  const encodings = {
    'UTF-8': Buffer.from(text),
    'UTF-16 with no byte-order mark': utf16,
    'big-endian UTF-16': Buffer.from(utf16).swap16(),
    'UTF-32': Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer),
    'a legacy code page': Buffer.from('\xd7\xa2voice_annotation_12', 'latin1'),
  };
  for (const [name, bytes] of Object.entries(encodings)) {
    it(`for clean-up finds a marker in ${name}`, () => assert.ok(mentionedIdsInFile(bytes).includes('12')));
  }

  it("finds a notebook's markers in its cells, not in its outputs", () => {
    const cells = [
      { source: ['a\n', '\tvoice_annotation_1'], outputs: ['voice_annotation_9'] },
      { source: 'voice_annotation_2' },
    ];
    const markers = markersInFile('a.ipynb', Buffer.from(JSON.stringify({ cells })));
    assert.deepEqual(
      markers.map(({ id, line }) => [id, line]),
      [
        ['1', 1],
        ['2', 2],
      ],
    );
  });

  it('passes over only formats in which no text can be read', () => {
    const names = ['a.PNG', 'a.zip', 'a.svg', 'zip', 'Makefile', 'a.unknown'];
    assert.deepEqual(names.filter(couldHoldMarker), ['a.svg', 'zip', 'Makefile', 'a.unknown']);
  });
});

describe('.gitignore files', () => {
  it('apply from their own folder, and an inner one overrules an outer', () => {
    const rules = withGitignore(withGitignore([], '/', '*.log\r\n/top.js\nbuild/\n'), '/app', '!keep.log\n');
    const files = ['/app/a.log', '/app/keep.log', '/app/top.js', '/app/build'];
    assert.deepEqual(
      files.filter((path) => isIgnored(rules, path, false)),
      ['/app/a.log'],
    );
    assert.equal(isIgnored(rules, '/app/build', true), true);
  });
});
