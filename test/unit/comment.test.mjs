import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as comment from '../../src/core/markers/comment.ts';
import { findMarkers } from '../../src/core/markers/marker.ts';
import { anyText, property, textOf } from '../support/property.mjs';

const { markerLine, titleForComment } = comment;
const styleOf = (template) => ({ open: template.split('…')[0], close: template.split('…')[1] });
const BLOCKS = '/*…*/ {/*…*/} <!--…--> (*…*) {-…-} {#…#} <#…#> @*…*@ {{!--…--}} --[[…]] """…""" "…" {…} <%#…%> ###…###';

describe("a marker's line", () => {
  it('has the indentation and comment of its language', () => {
    assert.equal(markerLine(styleOf('    #…'), '20261221093015123'), '    # voice_annotation_20261221093015123');
    assert.equal(markerLine(styleOf('\t<!--…-->'), '1', 'Why'), '\t<!-- voice_annotation_1 Why -->');
  });
});

describe('a title in a comment', () => {
  for (const [name, template, title, expected] of [
    ['is left as typed', '//…', 'Why 为什么 a*b/c "x"?', 'Why 为什么 a*b/c "x"?'],
    ['stays on one line', '//…', ' a\r\nb\u2028c\u0085d\u202ee ', 'a b c d e'],
    ['does not close a block', '/*…*/', 'a */ b /* c', 'a * / b / * c'],
    ['has no double hyphen in XML', '<!--…-->', 'a --- b', 'a - - - b'],
    ['does not end PHP or a script', '//…', '?> </script>', '? > < /script>'],
    ['holds no Java escape', '//…', '\\u000a', '\\ u000a'],
    ['does not continue onto the next line', '//…', 'C:\\ \\', 'C:'],
    ['is never a second marker', '#…', 'see voice_annotation_2', 'see voice annotation 2'],
    ['opens no string in OCaml, which reads them inside comments', '(*…*)', '5" {|a {b|', '5” { |a {b |'],
    ['copes with a space inside a delimiter', '<% #…%>', 'a # b %> c', 'a # b % > c'],
  ]) {
    it(name, () => assert.equal(titleForComment(title, styleOf(template)), expected));
  }

  it('may be 5 MB long', () => {
    assert.equal(titleForComment(`a${' \n'.repeat(2.5e6)}b${'\\'.repeat(5e6)}`, styleOf('/*…*/')), 'a b');
    assert.equal(titleForComment('-'.repeat(1e6), styleOf('<!--…-->')).length, 2e6 - 1);
  });

  const title = fc.oneof(anyText, textOf([...'*/-<>!#{}()[]@%"\'\\^ \n\0', 'voice_annotation_2', '--', '*/'], 20));
  const template = fc.constantFrom(...BLOCKS.split(' '), '//…', '#…', 'REM…');
  property('never closes, reopens or continues it, in any style', [title, template], (title, template) => {
    const { open, close } = styleOf(template);
    const line = markerLine({ open, close }, '1', title);
    assert.deepEqual(
      findMarkers(line).map(({ id }) => id),
      ['1'],
    );
    assert.doesNotMatch(line, /[\r\n\u0085\u2028\u2029]|[\\^]$/);
    if (!close) return;
    assert.equal(line.indexOf(close, open.length), line.length - close.length);
    assert.ok(!line.slice(open.length, -close.length).includes(open));
  });
});
