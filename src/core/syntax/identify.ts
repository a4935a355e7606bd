import type { Language } from './language';
import { type FileNames, LANGUAGES } from './languages';
import type { Source } from './source';

/** Files that an editor or Linguist takes for something else: the path, the language, and a sign in the text. */
const MISTAKEN: [path: RegExp, id: string, sign?: RegExp][] = [
  [
    /\/(\.nvmrc|\.[\w-]+-version|version(\.txt)?|runtime\.txt|cname|py\.typed)$|\.(patch|diff|rej|[ct]sv|srt|vtt)$/,
    'none',
  ],
  [/(requirements|constraints)[^/]*\.(txt|in)$|\/(requirements|constraints)\/[^/]+\.(txt|in)$/, 'ignore'],
  [/\/(apt|packages)\.txt$|\/manifest\.in$|\/\.tool-versions$/, 'ignore'],
  [/\.txt$/, 'ignore', /^(?:#.*\n|\n)*[\w.[\]-]+ ?[=~>]= ?\d/],
  [/\.blade\.php$/, 'blade'],
  [/\.(erb|rhtml|ejs|eex)$/, 'erb'],
  [/\.(jsp|aspx|ascx)$/, 'jsp'],
  [/\.(j2|jinja2?|twig|njk|volt)$/, 'jinja'],
  [/\.(tpl|tmpl)$/, 'gotmpl', /\{\{/],
  [/\.mustache$/, 'mustache'],
  [/\.properties$/, 'properties'],
  [/\.m$/, 'matlab', /^(?![^]*^\s*(#\s*(import|include)|@(interface|implementation)))[^]*^\s*(%|function\b|end\b)/m],
  [/\.pl$/, 'prolog', /^:- |^\w+(\(.*\))? :-/m],
  [/\.cl$/, 'lisp', /^\((def|in-package)/m],
  [/\.cls$/, 'java', /^(public|global|private)\b.*\b(class|interface)\b/m],
  [/\.v$/, 'ocaml', /^(Require|Theorem|Lemma|Inductive) /m],
];
const PROSE_NAME = /^(readme|licen[cs]e|changelog|changes|authors|contributors|notes?|notice|todo)$/i;
/** What the editor's own list has for a file that Linguist does not know, for the text around a template's tags. */
const SETTINGS_SUFFIX = /\.(conf|cfg)$/i;

export interface FileIdentity {
  /** Empty for a document that is no file. */
  path: string;
  /** As the user or the editor chose it. */
  languageId: string;
}

/** Undefined for an unknown format. */
export function identify({ path, languageId }: FileIdentity, source: Source, known: FileNames): Language | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const start = source.text.slice(0, 4000);
  const hostId = LANGUAGES.has(languageId) ? languageId : undefined;
  const suffixId = [...name.matchAll(/\./g)]
    .map(({ index }) => known.suffixes.get(name.slice(index).toLowerCase()))
    .find(Boolean);
  const [, interpreter = ''] = /^#!\s*(?:\S*\/)?(?:env\s+(?:-\S+\s+)*)?([^\s/]+)/.exec(start) ?? [];
  const nameId = known.names.get(name);
  // Where a name has no suffix, the editor guesses from the text.
  const isSuffixless = name !== '' && !name.includes('.', 1);

  const id = [
    ['json', 'jsonl'].includes(languageId) && 'none',
    MISTAKEN.find(([pattern, , sign]) => pattern.test(`/${path.toLowerCase()}`) && (sign?.test(start) ?? true))?.[1],
    nameId !== 'prose' && nameId,
    (suffixId ?? 'prose') === 'prose' && languageId !== 'jsonc' && (name || !hostId) && isJson(source.text) && 'none',
    isSuffixless && known.interpreters.get(interpreter),
    start.startsWith('<?xml') && !LANGUAGES.get(hostId ?? suffixId ?? '')?.template && hostId !== 'html' && 'xml',
    // The editor takes suffixes such as `.mod` and `.config` for XML.
    (hostId !== 'xml' || /^\s*(<|$)/.test(start)) && hostId,
    suffixId,
    nameId,
    known.interpreters.get(interpreter),
    SETTINGS_SUFFIX.test(name) && 'properties',
    languageId === 'plaintext' && (name === '' || PROSE_NAME.test(name)) && 'prose',
  ].find((each) => typeof each === 'string' && each !== '');
  return LANGUAGES.get(id || '');
}

function isJson(text: string): boolean {
  try {
    return /^\s*[[{]/.test(text) && typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** The languages of IPython's cell magics. The others, such as `%%writefile`, take the cell as data. */
const MAGICS: [names: RegExp, id: string][] = [
  [/^(bash|sh|zsh|shell|system|sx)$/, 'shellscript'],
  [/^(time|timeit|capture|prun|debug|python\d?|pypy|cython|memit)$/, 'python'],
  [/^(js|javascript)$/, 'javascript'],
  [/^(sql|bigquery)$/, 'sql'],
  [/^svg$/, 'xml'],
  [/^cmd$/, 'bat'],
];

/** A notebook cell's `%%magic` stays first, and names the language below it. */
export function cellMagic(source: Source): { lineCount: number; language: Language | undefined } | undefined {
  const [whole, name = ''] = /^\s*%%(?:script +)?(\w+)/.exec(source.text) ?? [];
  if (whole === undefined) return undefined;
  const id = MAGICS.find(([names]) => names.test(name))?.[1] ?? name.toLowerCase();
  return { lineCount: source.lineOf(whole.length) + 1, language: LANGUAGES.get(id) };
}
