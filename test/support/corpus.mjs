// Puts markers at seeded lines of real source, and has each result judged.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/host.mjs';
import * as judges from './corpusJudges.mjs';
import { withMarker, withoutMarker } from './placing.mjs';

const language = (languageId, files, judge) => ({ languageId, files, judge });
export const CORPUS_LANGUAGES = {
  JavaScript: language('javascript', /\.[cm]?jsx?$/, judges.byTypeScript),
  TypeScript: language('typescript', /\.[cm]?ts$/, judges.byTypeScript),
  TSX: language('typescriptreact', /\.tsx$/, judges.byTypeScript),
  'JSON with comments': language(
    'jsonc',
    /[tj]sconfig[\w.]*\.json$|\.(jsonc|code-snippets)$/,
    judges.byTypeScriptConfig,
  ),
  CSS: language('css', /\.css$/, judges.byEsbuild),
  HTML: language('html', /\.html$/, judges.byParse5),
  XML: language('xml', /\.(xml|svg|xsl|plist)$/, judges.bySax),
  Markdown: language('markdown', /\.(md|markdown)$/, judges.byPrettierMarkdown),
  YAML: language('yaml', /\.ya?ml$/, judges.byJsYaml),
  Python: language('python', /\.(py|gypi?)$/, judges.byTreeSitter('python')),
  Shell: language('shellscript', /\.(ba)?sh$/, judges.byTreeSitter('bash')),
  PowerShell: language('powershell', /\.psm?1$/, judges.byTreeSitter('powershell')),
  'C and C++': language('cpp', /\.(c|h|cc|cpp|hpp)$/, judges.byTreeSitter('cpp')),
  Rust: language('rust', /\.rs$/, judges.byTreeSitter('rust')),
  Go: language('go', /\.go$/, judges.byTreeSitter('go')),
  Java: language('java', /\.java$/, judges.byTreeSitter('java')),
  Ruby: language('ruby', /\.rb$/, judges.byTreeSitter('ruby')),
  PHP: language('php', /\.php$/, judges.byPhpGrammar),
  'C#': language('csharp', /\.cs$/, judges.byTreeSitter('c-sharp')),
};

/** The project's packages, and the npm that comes with Node, which has Python and HTML. */
export const INSTALLED = [
  path.join(ROOT, 'node_modules'),
  ...['../lib/node_modules/npm', 'node_modules/npm'].map((each) => path.join(path.dirname(process.execPath), each)),
].filter((folder) => fs.existsSync(folder));

export function filesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? filesIn(file) : entry.isFile() ? [file] : [];
  });
}

/** Ordered by a hash of each, so one more package leaves the rest of the choice as it was. */
function shuffled(items, seed) {
  const keyOf = (item) => createHash('sha1').update(`${seed} ${item}`.replace(ROOT, '')).digest().readUInt32BE();
  const keyed = items.map((item) => [keyOf(item), item]);
  return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** Undefined for a text that the judge cannot read. */
export async function meaningOf(judge, text, file) {
  try {
    return await judge(text, file);
  } catch {
    return undefined;
  }
}

/** Tries up to `count` lines. A file is parsed again for each, so large ones are left out. */
export async function measure({ languageId, files, judge }, allFiles, { count, perFile, maxBytes, seed = 1 }) {
  const result = { files: 0, unreadable: 0, tried: 0, refused: [], changed: [], notRestored: [], distances: [] };
  const seen = new Set();
  const candidates = allFiles.filter((file) => files.test(file));
  for (const file of shuffled(candidates, seed)) {
    if (result.tried >= count) break;
    if (fs.statSync(file).size > maxBytes) continue;
    const text = fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '');
    const lineCount = text.split('\n').length;
    // An editor evens out mixed line breaks when it opens a file.
    if (lineCount < 5 || seen.has(text) || (text.includes('\r') && /\r(?!\n)|(?<!\r)\n/.test(text))) continue;
    seen.add(text);
    const meaning = await meaningOf(judge, text, file);
    result[meaning === undefined ? 'unreadable' : 'files']++;
    if (meaning === undefined) continue;

    const lines = shuffled([...Array(lineCount).keys()], `${seed} ${path.basename(file)}`);
    for (const line of lines.slice(0, Math.min(perFile, count - result.tried))) {
      result.tried++;
      const request = { path: file.replaceAll('\\', '/'), languageId, text, line, title: 'Why it\'s "so" */ -->' };
      const placed = await withMarker(request);
      const where = `${file}:${line + 1}`;
      if (placed.refusal) {
        result.refused.push(`${where} ${placed.refusal}`);
        continue;
      }
      result.distances.push(Math.abs(line - placed.line));
      if ((await meaningOf(judge, placed.text, file)) !== meaning)
        result.changed.push(`${where} at ${placed.line + 1}`);
      if (withoutMarker(placed.text, request) !== text) result.notRestored.push(where);
    }
  }
  const sorted = result.distances.toSorted((a, b) => a - b);
  const [median, p95] = [0.5, 0.95].map((share) => sorted[Math.floor(sorted.length * share)]);
  return { ...result, median, p95, onLine: sorted.filter((distance) => distance === 0).length / sorted.length };
}

export const TABLE_HEAD = `| Language | Files | Lines | Changed | Refused | On the line | Median distance | 95th percentile |
| --- | --- | --- | --- | --- | --- | --- | --- |`;

export function tableRow(name, { files, tried, changed, refused, onLine, median, p95 }) {
  const cells = [name, files, tried, changed.length, refused.length, `${Math.round(onLine * 100)}%`, median, p95];
  return `| ${cells.join(' | ')} |`;
}
