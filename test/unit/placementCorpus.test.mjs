import assert from 'node:assert/strict';
import { CORPUS_LANGUAGES, filesIn, INSTALLED, meaningOf, measure, TABLE_HEAD, tableRow } from '../support/corpus.mjs';

/** For each language, a comment line and a text that it changes when it is the second line; then a harmless comment, if that is another. */
const TRAPS = {
  JavaScript: ['// a', 'a = `\n`;'],
  TypeScript: ['// a', 'let a: string = `\n`;'],
  'JSON with comments': ['# a', '{\n"a": 1 }', '// a'],
  CSS: ['/* a */', '/*\na { color: red } */ b { color: blue }'],
  HTML: ['<!-- a -->', '<a\nhref="b">c</a>'],
  XML: ['<!-- a -->', '<a>one\ntwo</a>'],
  Markdown: ['<!-- a -->', '- one\n- two'],
  YAML: ['  # a', 'a: |\n  b'],
  Python: ['# a', 'a = """\\t\n"""'],
  Shell: ['# a', 'cat <<A\n$b\nA\n'],
  PowerShell: ['# a', '$a = @"\nb\n"@\n'],
  'C and C++': ['// a', 'auto a = R"(\n)";'],
  Rust: ['// a', 'const A: &str = r"\n";'],
};
const OPTIONS = { count: 250, perFile: 25, maxBytes: 16_000 };

describe('markers in the source of the installed packages', () => {
  const rows = [];
  let files;
  before(() => (files = INSTALLED.flatMap(filesIn)));
  after(() => console.log([TABLE_HEAD, ...rows].join('\n')));

  for (const [name, [comment, trap, harmless = comment]] of Object.entries(TRAPS)) {
    const language = CORPUS_LANGUAGES[name];

    it(`have a judge of ${name} that tells a harmful comment from a harmless one`, async () => {
      const file = name === 'TypeScript' ? 'a.ts' : 'a.js';
      const meaning = await language.judge(trap, file);
      assert.notEqual(await meaningOf(language.judge, trap.replace('\n', `\n${comment}\n`), file), meaning);
      assert.equal(await meaningOf(language.judge, `${harmless}\n${trap}`, file), meaning);
    });

    it(`change no ${name}, stand near their lines, and leave no trace`, async () => {
      const result = await measure(language, files, OPTIONS);
      rows.push(tableRow(name, result));
      assert.ok(result.tried >= 50, `only ${result.tried} lines`);
      assert.deepEqual(result.changed, []);
      assert.deepEqual(result.notRestored, []);
      assert.ok(result.refused.length <= result.tried / 100, result.refused.join('\n'));
      assert.ok(result.onLine >= 0.4 && result.median <= 2 && result.p95 <= 40, rows.at(-1));
    });
  }
});
