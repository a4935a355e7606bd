import { suffixOf } from '../basics/fileKinds';
import { MARKER_PREFIX, markerText } from './marker';

/** What stands around a marker on its line. `open` includes the indentation; `close` is empty for a line comment. */
export interface CommentStyle {
  open: string;
  close: string;
}

/**
 * VS Code shows a file as plain text when no extension knows its language, which is usual on the web.
 * A bare marker would break these.
 */
const COMMENTS_BY_SUFFIX: [open: string, close: string, suffixes: string][] = [
  ['//', '', 'kt kts scala sc sbt proto zig sol v sv gleam prisma glsl wgsl json5 cue bicep d thrift pas odin'],
  ['#', '', 'toml tf tfvars hcl ex exs nix graphql gql cmake nim cr gd bzl bazel star tcl awk nu feature just'],
  ['--', '', 'hs elm purs adb ads vhd vhdl lean'],
  [';;', '', 'el lisp scm rkt asm wat'],
  ['%', '', 'erl hrl'],
  ['!', '', 'f90 f95 f03'],
  ['(*', '*)', 'ml mli'],
];

/** Strict JSON and tables have no comments, though the editor's command writes one into JSON all the same. */
export function hasNoComments(languageId: string, path: string): boolean {
  return ['json', 'jsonl'].includes(languageId) || /\.[ct]sv$/i.test(path);
}

export function commentStyleBySuffix(path: string, indentation: string): CommentStyle {
  const suffix = suffixOf(path);
  const [open = '', close = ''] =
    COMMENTS_BY_SUFFIX.find(([, , suffixes]) => suffixes.split(' ').includes(suffix)) ?? [];
  return { open: indentation + open, close };
}

/** Reads the style off a line that holds only a commented marker. */
export function commentStyleOfLine(text: string, id: string): CommentStyle | undefined {
  const [open, close] = text.split(markerText(id));
  if (open === undefined || close === undefined || open.trim() === '') return undefined;
  return { open: open.trimEnd(), close: close.trim() };
}

export function markerLine(style: CommentStyle, id: string, title = ''): string {
  const body = [markerText(id), titleForComment(title, style), style.close].filter(Boolean).join(' ');
  return style.open.trim() === '' ? style.open + body : `${style.open} ${body}`;
}

/** These end something even from inside a line comment: an enclosing comment, string, script or template block. */
const ALWAYS_UNSAFE = /\*(?=\/)|\/(?=\*)|-(?=->)|[?%](?=>)|<(?=\/s|!--|[?%])|"(?="")|'(?='')|\\(?=u)/gi;

/** The title on one line, with a space put into anything that could end the comment. */
export function titleForComment(title: string, { open, close }: CommentStyle): string {
  let text = title
    .replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ')
    .replaceAll(MARKER_PREFIX, MARKER_PREFIX.replaceAll('_', ' '))
    .replace(ALWAYS_UNSAFE, '$& ');
  // Some languages nest block comments, so the opening pair is as unsafe as the closing one.
  for (const pair of close ? [close.slice(0, 2).trim(), open.replace(/\s/g, '').slice(-2)] : []) {
    const harmless = pair.length === 2 ? [...pair].join(' ') : ' ';
    // Twice, since pairs overlap in a run such as `---`.
    if (pair !== '') text = text.replaceAll(pair, harmless).replaceAll(pair, harmless);
  }
  // OCaml reads strings inside comments, so an unclosed one would swallow the comment's end.
  if (close === '*)') text = text.replaceAll('"', '”').replace(/(\{[a-z_]*)\|/g, '$1 |');
  // A last backslash or caret would join the next line of code to the comment.
  let end = text.length;
  while (end > 0 && '\\^ '.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end).trimStart();
}
