import assert from 'node:assert/strict';
import { applyEdits } from 'jsonc-parser';
import { recommendationEdits } from '../../src/extension/firstUse/recommendations.ts';

const FRESH = '{\n  "recommendations": [\n    "our.notes"\n  ]\n}\n';

describe('recommending the extension', () => {
  for (const [name, before, after] of [
    ['an empty file', '', FRESH],
    ['a file with only a comment', '// none yet', `// none yet\n${FRESH}`],
    ['an empty object', '{}\n', FRESH],
    [
      'a list with comments, tabs, CRLF and a trailing comma',
      '{\r\n\t// ours\r\n\t"recommendations": [\r\n\t\t"a.b", // lints\r\n\t],\r\n}',
      '{\r\n\t// ours\r\n\t"recommendations": [\r\n\t\t"our.notes",\r\n\t\t"a.b", // lints\r\n\t],\r\n}',
    ],
  ]) {
    it(`adds to ${name}`, () => assert.equal(applyEdits(before, recommendationEdits(before, 'our.notes')), after));
  }

  it('leaves a file alone that has decided already, in any letter case', () => {
    for (const list of ['recommendations', 'unwantedRecommendations'])
      assert.deepEqual(recommendationEdits(`{ "${list}": ["Our.Notes"] }`, 'our.notes'), []);
  });

  it('does not guess at a broken file', () => {
    for (const text of ['{ "recommendations": [', '[]', '{ "recommendations": "a.b" }'])
      assert.equal(recommendationEdits(text, 'our.notes'), 'broken');
  });
});
