const fs = require('node:fs/promises');
const path = require('node:path');

const GRAMMARS = path.join(__dirname, '../../node_modules/tm-grammars');

/** Writes what placing a marker loads on demand, and gives the licences of the grammars among it. */
async function writeSyntaxFiles(folder) {
  const { LANGUAGES } = require('tsx/cjs/api').require('../../src/core/syntax/languages.ts', __filename);
  const languages = [...LANGUAGES.values()].flatMap((language) => [language, language.template?.code ?? []].flat());
  const files = [...new Set(languages.flatMap(({ grammars = [] }) => grammars.map((name) => `${name}.json`)))];
  await fs.rm(folder, { recursive: true, force: true });
  await fs.mkdir(folder, { recursive: true });
  for (const file of files) await fs.copyFile(path.join(GRAMMARS, 'grammars', file), path.join(folder, file));
  await fs.copyFile(require.resolve('vscode-oniguruma/release/onig.wasm'), path.join(folder, 'onig.wasm'));
  await fs.writeFile(path.join(folder, 'fileNames.json'), JSON.stringify(await fileNames(LANGUAGES)));
  return licencesOf(files);
}

/** A name that several languages claim counts only if they have the same comment. */
async function fileNames(languages) {
  const linguist = await import('linguist-languages');
  const claims = { names: new Map(), suffixes: new Map(), interpreters: new Map() };
  const claim = (kind, key, id, isMain = true) =>
    claims[kind].set(key, [...(claims[kind].get(key) ?? []), { id, isMain }]);
  const ids = new Map(
    [...languages].toReversed().flatMap(([id, language]) => (language.linguist ?? []).map((name) => [name, id])),
  );
  for (const name of ids.keys()) if (!linguist[name]) throw new Error(`Linguist has no language "${name}".`);
  for (const { name, filenames = [], extensions = [], interpreters = [] } of Object.values(linguist)) {
    const id = ids.get(name);
    for (const each of filenames) claim('names', each, id);
    for (const each of interpreters) claim('interpreters', each, id);
    for (const [index, each] of extensions.entries()) claim('suffixes', each.toLowerCase(), id, index === 0);
  }
  const settle = ([key, claimants]) => {
    const main = claimants.filter(({ isMain }) => isMain);
    const known = (main.length > 0 ? main : claimants).filter(({ id }) => id);
    const comments = new Set(known.map(({ id }) => languages.get(id).comments[0]?.open));
    return comments.size === 1 ? [[key, known[0].id]] : [];
  };
  return Object.fromEntries(Object.entries(claims).map(([kind, map]) => [kind, [...map].flatMap(settle)]));
}

async function licencesOf(files) {
  const sections = (await fs.readFile(path.join(GRAMMARS, 'NOTICE'), 'utf8')).split(/^={80,}\n(?=Files:)/m).slice(1);
  const used = files.map((file) => {
    const section = sections.find((each) =>
      each
        .split('\n')[0]
        .split(/[\s,]+/)
        .includes(file),
    );
    if (!/^SPDX: +(MIT|Apache|BSD|ISC|MPL)/m.test(section ?? ''))
      throw new Error(`${file} has no licence that lets it ship.`);
    return section;
  });
  return [...new Set(used)].map(
    (section) => `Grammars in dist/syntax, unmodified, from tm-grammars\n\n${section.trim()}`,
  );
}

module.exports = { writeSyntaxFiles };
