import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readProjectSettings } from '../../src/core/workspace/settingsFile.ts';
import { anyText, damaged, property } from '../support/property.mjs';

const read = (content) => readProjectSettings(new Uint8Array(Buffer.from(content)));
const CLEAN = '{\n  "voiceAnnotation.dirPath": "../语音 notés"\n}\n';
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
};

describe('settings.json', () => {
  for (const [name, content] of [
    ...Object.entries(ENCODINGS).map(([name, encode]) => [name, encode(CLEAN)]),
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['comments', `// "voiceAnnotation.dirPath": "no"\n/* a */${CLEAN}// end`],
    ['a trailing comma', CLEAN.replace('"\n', '",\n')],
    ['the nested spelling', '{ "voiceAnnotation": { "dirPath": "../语音 notés", }, }'],
    ['an earlier value left in', CLEAN.replace('{', '{ "voiceAnnotation.dirPath": "no",')],
    ['both spellings', CLEAN.replace('"\n', '", "voiceAnnotation": { "dirPath": "no" }')],
  ]) {
    it(`gives the folder with ${name}`, () => assert.deepEqual(read(content), { dirPath: '../语音 notés' }));
  }

  it('sets nothing when empty, blank or about other things', () => {
    const others = ['{"dirPath": "a"}', '{"[js]": {"voiceAnnotation.dirPath": "a"}}', `{"__proto__": ${CLEAN}}`];
    for (const text of ['', '// none', '{}', '{"voiceAnnotation.dirPath": " "}', ...others]) {
      assert.deepEqual(read(text), {}, text);
    }
  });

  it('names the broken line, and uses what it can', () => {
    for (const eol of ['\n', '\r\n', '\r']) {
      const text = ['{', '"a": 1', '"voiceAnnotation.dirPath": "b"', '}'].join(eol);
      assert.deepEqual(read(text), { dirPath: 'b', problem: { kind: 'syntax', line: 3 } });
    }
  });

  it('does not use a Windows path whose backslashes are not doubled', () => {
    assert.deepEqual(read('{\n"voiceAnnotation.dirPath": "..\\mp3"}'), { problem: { kind: 'syntax', line: 2 } });
    assert.deepEqual(read('{\n"voiceAnnotation.dirPath": "..\\notes"}'), { problem: { kind: 'syntax', line: 2 } });
    assert.deepEqual(read('{"voiceAnnotation.dirPath": "..\\\\notes"}'), { dirPath: '..\\notes' });
  });

  it('names a dirPath that is not a string', () => {
    for (const value of ['1', 'false', 'null', '["a"]', '{}']) {
      for (const text of [`{"voiceAnnotation.dirPath": ${value}}`, `{"voiceAnnotation": {"dirPath": ${value}}}`]) {
        assert.deepEqual(read(text), { problem: { kind: 'not-a-string' } }, text);
      }
    }
  });

  it('does not guess at a legacy code page', () => {
    assert.deepEqual(read(Buffer.from('{"voiceAnnotation.dirPath": "é"}', 'latin1')), {
      problem: { kind: 'encoding' },
    });
    assert.deepEqual(read(Buffer.from('// é\n{"voiceAnnotation.dirPath": "a"}', 'latin1')), { dirPath: 'a' });
  });

  it('names the problem in 5 MB of nonsense', () => {
    assert.deepEqual(read('['.repeat(5e6)), { problem: { kind: 'unreadable' } });
    for (const unit of ['nonsense! ', '/*        ', '"aaaaaaaaa']) {
      assert.deepEqual(read(unit.repeat(5e5)), { problem: { kind: 'syntax', line: 1 } });
    }
  });

  const encoding = fc.constantFrom(...Object.keys(ENCODINGS));
  property('gives back any folder name in any encoding', [anyText, encoding], (name, encoding) => {
    const dirPath = `x${name.replace(/[\p{Cc}\ufffd]/gu, '')}`;
    assert.deepEqual(read(ENCODINGS[encoding](JSON.stringify({ 'voiceAnnotation.dirPath': dirPath }))), { dirPath });
  });

  const files = Object.values(ENCODINGS).map((encode) => new Uint8Array(encode(CLEAN)));
  property('gives a usable folder or none when damaged', [damaged(files)], (file) => {
    const { dirPath, problem } = readProjectSettings(file);
    if (dirPath !== undefined) assert.match(dirPath, /^[^\p{Cc}\ufffd]+$/u);
    if (problem) assert.match(problem.kind, /^(syntax|not-a-string|encoding)$/);
  });
});
