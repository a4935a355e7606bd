// Usage: npm run measure-placement -- [folder]… [--lines 2000] [--per-file 10] [--seed 1] [--only Python,Go]
import { parseArgs } from 'node:util';
import { CORPUS_LANGUAGES, filesIn, INSTALLED, measure, TABLE_HEAD, tableRow } from '../test/support/corpus.mjs';

const { values, positionals } = parseArgs({
  options: Object.fromEntries(['lines', 'per-file', 'seed', 'only'].map((name) => [name, { type: 'string' }])),
  allowPositionals: true,
});
const files = (positionals.length > 0 ? positionals : INSTALLED).flatMap(filesIn);
const options = {
  count: Number(values.lines ?? 2000),
  perFile: Number(values['per-file'] ?? 10),
  maxBytes: 60_000,
  seed: values.seed,
};

const notes = [];
console.log(TABLE_HEAD);
for (const [name, language] of Object.entries(CORPUS_LANGUAGES)) {
  if (values.only && !values.only.split(',').includes(name)) continue;
  const result = await measure(language, files, options);
  if (result.tried > 0) console.log(tableRow(name, result));
  if (result.unreadable > 0) notes.push(`${name}: left out ${result.unreadable} files that the judge cannot read`);
  for (const kind of ['changed', 'notRestored', 'refused']) notes.push(...result[kind].map((at) => `${kind}: ${at}`));
  if (result.changed.length + result.notRestored.length > 0) process.exitCode = 1;
}
console.log(['', ...notes].join('\n'));
