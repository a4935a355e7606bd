// Comments that tools read, and that lose or change their meaning when another line comes between.
import { inside, type Rule } from './rules';
import type { Source } from './source';

const OPENER = String.raw`(?:\/\/+|\/\*+|#+|--+|<!--|;+|%+|\(\*|\{-|\{#|@\*|^\s*')`;
/** A tool's name joined to a verb, as in `eslint-disable`, `rubocop:todo` or `istanbul ignore`. */
const TOOL_AND_VERB = String.raw`[@$]?[\w.-]+(?::\s?|[-_]|\s)(?:[\w-]+-)?(?:ignore|disable|suppress|expect|skip|allow|exclude|todo|fixme|off\b)`;
const WORDS = String.raw`@?(?:ignore(?::|_for)|no(?:lint|sonar|sec|semgrep|qa|inspection|format|cov|pmd)|suppress|falls?[ -]?thr|lgtm|codeql|coverity|language=|renovate:|shellcheck |hadolint |noinline|\$Flow|\$Expect|translators:|(?:graphql|html|css|sql|glsl) ?\*\/|[#@]__[A-Z_]+__|webpack[A-Z]|codespell:|keep\b|gazelle:|dialyzer|lint[:.]|\+[a-z])`;
const FOR_NEXT_LINE = new RegExp(
  String.raw`${OPENER}\s*(?:${TOOL_AND_VERB}|${WORDS}|.{0,60}?next[-_ ]?line)|^\s*\/\/(?:[a-z\d]+:\S|export |line |extern )|^\s*#(?::| -- )`,
  'i',
);
const FOR_PREVIOUS_LINE = new RegExp(String.raw`^\s*${OPENER}(?:.{0,60}?[:-]prev(?:ious)?\b|\s*~?\^|\s*type:)`, 'i');
/** The lines of one documentation comment. */
const DOCUMENTATION = /^\s*(?:\/\/[/!](?!\/)|#['|]|'''|---(?!-*$))/;

const STRUCTURED = inside(
  /\/\*+\s*(?:eslint|stylelint|istanbul|c8|prettier)[- ][^]*?\*\/.*\n/g,
  /<!--\s*(?:eslint|svelte|prettier|markdownlint)-[^]*?-->.*\n/g,
  /^# \/\/\/ [\w-]+\n(?:#.*\n)*?# \/\/\/$/gm,
  /^# SIG # Begin signature block[^]*/gm,
  /^### BEGIN INIT INFO[^]*?^### END INIT INFO/gm,
  /^\/\/ ==UserScript==[^]*?^\/\/ ==\/UserScript==/gm,
);

export const DIRECTIVES: Rule = (source) => {
  const isStructured = STRUCTURED(source);
  const counted = new Set<number>();
  for (const { 1: count, index } of source.text.matchAll(/\b[cv]8 ignore next (\d{1,3})\b/g))
    for (let below = 1; below <= Number(count); below++) counted.add(source.lineOf(index) + below);
  const start = (line: number): string => source.line(line).slice(0, 400);
  return (line) =>
    isStructured(line) ||
    counted.has(line) ||
    FOR_NEXT_LINE.test(start(line - 1)) ||
    FOR_PREVIOUS_LINE.test(start(line)) ||
    (DOCUMENTATION.test(start(line - 1)) && DOCUMENTATION.test(start(line)));
};

/** Python honours it on the first two lines only. */
const CODING_LINE = /^\s*#.*coding[:=]/;
const MUST_STAY_FIRST = [
  /^#!(?!\[)/,
  /^\s*<\?(php\b|xml\b|$)/i,
  /^\s*<!doctype\b/i,
  /^@charset\b|^@page( "|$)/,
  /^#version \d|^#\| |^# ?@title\b|^--\s*liquibase formatted/,
  CODING_LINE,
  /-\*-.*-\*-/,
  /^#\s*(syntax|escape|check)\s*=/i,
  /^#(cloud-config|lang|compdef|autoload|ps1|pragma namespace)\b|^#%|^%&|^## template:|^#\s*language:/,
  /^\/\/\s*swift-tools-version/,
  /^\{%-?\s*extends\b/,
];
/** Test runners and compilers read these only in a file's first comment. */
const FIRST_COMMENT =
  /^\s*\/\*(?:(?!\*\/)[^])*?@(?:jest-environment|vitest-environment|flow|jsx|format|prettier)[^]*?\*\//;

/** How many lines of front matter the file opens with. */
export function frontMatterLength(source: Source): number {
  const [, fence] = /^(---|\+\+\+|;;;)(?:ya?ml|toml|json|js)?$/.exec(source.line(0).trimEnd()) ?? [];
  return fence ? source.lines.findIndex((text, index) => index > 0 && text.trimEnd() === fence) + 1 : 0;
}

/** The first line, from `start` on, that may have a comment above it. */
export function firstFreeLine(source: Source, start: number): number {
  const head = (line: number): string => source.line(line).slice(0, 200);
  let line = start === 0 && CODING_LINE.test(head(1)) ? 2 : start;
  while (MUST_STAY_FIRST.some((pattern) => pattern.test(head(line)))) line++;
  const offset = source.starts[line] ?? 0;
  const [comment] = FIRST_COMMENT.exec(source.text.slice(offset, offset + 4000)) ?? [];
  return comment ? source.lineOf(offset + comment.length) + 1 : line;
}
