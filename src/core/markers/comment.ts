import { MARKER_PREFIX, markerText } from './marker';

/** What stands around a marker on its line. `open` includes the indentation; `close` is empty for a line comment. */
export interface CommentStyle {
  open: string;
  close: string;
  /** The comment ends only at a blank line, which comes and goes with it. */
  needsBlankLine?: true;
}

const line = (open: string): CommentStyle => ({ open, close: '' });

/** The forms that a new marker takes. `markerRewrite.ts` removes each again. */
export const COMMENTS = {
  slashes: line('//'),
  hash: line('#'),
  dashes: line('--'),
  semicolons: line(';;'),
  percent: line('%'),
  /** A step of a tour. */
  step: line('1.'),
  rem: line('@REM'),
  restructured: { ...line('..'), needsBlankLine: true },
  block: { open: '/*', close: '*/' },
  jsx: { open: '{/*', close: '*/}' },
  html: { open: '<!--', close: '-->' },
  ocaml: { open: '(*', close: '*)' },
  razor: { open: '@*', close: '*@' },
  blade: { open: '{{--', close: '--}}' },
  erb: { open: '<%#', close: '%>' },
  go: { open: '{{/*', close: '*/}}' },
  handlebars: { open: '{{!--', close: '--}}' },
  jinja: { open: '{#', close: '#}' },
  liquid: { open: '{% comment %}', close: '{% endcomment %}' },
  mustache: { open: '{{!', close: '}}' },
  php: { open: '<?php /*', close: '*/ ?>' },
  server: { open: '<%--', close: '--%>' },
} satisfies Record<string, CommentStyle>;

export function markerLine(style: CommentStyle, id: string, title = ''): string {
  const body = [markerText(id), titleForComment(title, style), style.close].filter(Boolean).join(' ');
  return (style.open.trim() === '' ? style.open + body : `${style.open} ${body}`) + (style.needsBlankLine ? '\n' : '');
}

/** These end something even from inside a line comment: an enclosing comment, string, script or template block. */
const ALWAYS_UNSAFE = /\{(?=[{%#])|\*(?=\/)|\/(?=\*)|-(?=->)|[?%](?=>)|<(?=\/s|!--|[?%])|"(?="")|'(?='')|\\(?=u)/gi;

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
  // Windows expands these even in a remark, and stops at one that it cannot.
  if (/rem$/i.test(open)) text = text.replace(/%(?=~)|\/(?=\?)/g, '$& ');
  // A last backslash or caret would join the next line of code to the comment.
  let end = text.length;
  while (end > 0 && '\\^ '.includes(text.charAt(end - 1))) end--;
  text = text.slice(0, end).trimStart();
  // An item of a list is not hidden as a comment is, but shown as Markdown.
  return /^(\d+[.)]|[-+])$/.test(open.trim()) ? text.replace(/[\\`*_[\]<>&~$]/g, '\\$&') : text;
}
