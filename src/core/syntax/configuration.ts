import { COMMENTS } from '../markers/comment';
import type { Language } from './language';
import { SHELL_HEREDOCS } from './programming';
import {
  after,
  before,
  C_COMMENT,
  DOUBLE_QUOTED,
  HASH_COMMENT,
  inside,
  insideAny,
  nested,
  type Rule,
  TRIPLE_QUOTED,
} from './rules';
import { parseYaml } from './yaml';

const { slashes, hash } = COMMENTS;

function hashAtMargin(linguist: string[], ...rules: Rule[]): Language {
  return { comments: [hash], isUnindented: true, linguist, rules };
}

/** A line that is indented further than its key goes on with the value. */
const INDENTED_VALUE = inside(/^([ \t]*)[^\s#;[].*(?:\n(?:[ \t]*\n)*\1[ \t]+\S.*)+/gm);
const QUOTED_VALUE = inside(/^[^#;\n=]*=[ \t]*(?:"(?:[^"\\]|\\[^])*"|'[^']*'|`[^`]*`)/gm);
/** Helm's templates pass for YAML, and such a tag would pull its text onto the comment's line. */
const TRIMMING_TAGS = [before(/^\s*\{[{%]-/), after(/-[}%]\}$/), inside(/\{\{(?:(?!\{\{)[^])*?\}\}/g)];

/** Formats for data and for builds, by the id that VS Code has for them. */
export const CONFIGURATION: Record<string, Language> = {
  dockerfile: {
    comments: [hash],
    linguist: ['Dockerfile', 'Earthly'],
    rules: [SHELL_HEREDOCS, inside(/[\\`][ \t]*\n(?:[ \t]*(?:#.*)?\n)*/g)],
  },
  dotenv: hashAtMargin(['Dotenv'], QUOTED_VALUE),
  gherkin: { comments: [hash], linguist: ['Gherkin'], rules: [insideAny(/"""[^]*?"""/, /```[^]*?```/)] },
  'git-commit': { ...hashAtMargin([]), ids: ['git-rebase'], ignoresBackslash: true },
  'go.mod': { comments: [slashes], linguist: ['Go Module', 'Go Workspace'], ids: ['go.work'] },
  graphql: { comments: [hash], linguist: ['GraphQL'], rules: [insideAny(HASH_COMMENT, TRIPLE_QUOTED, DOUBLE_QUOTED)] },
  ignore: {
    ...hashAtMargin([
      'Ignore List',
      'Git Attributes',
      'Git Revision List',
      'CODEOWNERS',
      'Browserslist',
      'Pip Requirements',
      'Robots Exclusion Rules',
      'Procfile',
      'crontab',
      'SSH Config',
      'EditorConfig',
      'Hosts File',
    ]),
    ids: ['pip-requirements'],
  },
  ini: {
    comments: [{ open: ';', close: '' }],
    isUnindented: true,
    linguist: ['INI', 'Git Config', 'NPM Config'],
    rules: [INDENTED_VALUE, QUOTED_VALUE],
  },
  jsonc: {
    comments: [slashes],
    linguist: ['JSON with Comments', 'JSON5', 'Protocol Buffer', 'Prisma'],
    ids: ['snippets', 'json5', 'proto', 'proto3', 'prisma'],
    rules: [insideAny(C_COMMENT, DOUBLE_QUOTED)],
  },
  jsonnet: { comments: [slashes], grammars: ['jsonnet'], linguist: ['Jsonnet'] },
  // A comment in a recipe is printed, and one right above a recipe is its help.
  just: hashAtMargin(
    ['Just'],
    before(/^\s/),
    insideAny(HASH_COMMENT, /'''[^]*?'''|```[^]*?```|'[^']*'/, DOUBLE_QUOTED),
  ),
  makefile: hashAtMargin(
    ['Makefile'],
    nested(/^[ \t]*(?:(?:override|export|private) +)*(?<open>define)\s|^ *(?<close>endef)\b/gm),
  ),
  nginx: {
    comments: [hash],
    linguist: ['Nginx', 'ApacheConf', 'Caddyfile'],
    rules: [insideAny(HASH_COMMENT, /'[^']*'/, DOUBLE_QUOTED), inside(/^([ \t]*)\w+_by_lua_block\b[^]*?^\1\}/gm)],
  },
  properties: hashAtMargin(['Java Properties', 'desktop'], INDENTED_VALUE, QUOTED_VALUE),
  toml: {
    comments: [hash],
    linguist: ['TOML'],
    ignoresBackslash: true,
    rules: [insideAny(HASH_COMMENT, TRIPLE_QUOTED, /'''[^]*?'{3,5}/, /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/)],
  },
  yaml: {
    comments: [hash],
    linguist: ['YAML'],
    ids: ['dockercompose', 'github-actions-workflow', 'ansible', 'helm'],
    hasNoFrontMatter: true,
    ignoresBackslash: true,
    rules: TRIMMING_TAGS,
    parse: parseYaml,
  },
  none: {
    comments: [],
    linguist: ['JSON', 'JSONLD', 'Jupyter Notebook', 'CSV', 'TSV', 'Diff', 'Go Checksums', 'Checksums', 'Public Key'],
    ids: ['json', 'jsonl', 'diff', 'log', 'search-result', 'csv', 'tsv'],
  },
};
