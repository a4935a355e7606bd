import { COMMENTS, type CommentStyle } from '../markers/comment';
import type { Language } from './language';
import { inside } from './rules';

/** A template's own comment is not sent to whoever reads the page. */
function template(comment: CommentStyle, linguist: string[], ids: string[], ...tags: RegExp[]): Language {
  const pattern = new RegExp(tags.map(({ source }) => source).join('|'), 'g');
  return { comments: [comment], linguist, ids, template: { tags: pattern } };
}

/** A `?>` in a string or a block comment ends nothing. */
const PHP_CODE =
  /<\?(?!xml)(?:'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|\/\*[^]*?\*\/|(?:\/\/|#(?!\[))(?:(?!\?>).)*|<<<[ \t]*['"]?(?<end>\w+)[^]*?\n[ \t]*\k<end>\b|[^])*?(?:\?>|$)/;
const RAW_BLOCKS =
  /\{%-?\s*(?<block>raw|verbatim|comment|blocktrans\w*|trans(?=\s*-?%\})|capture|schema|javascript|stylesheet|set(?=[^=%]*%\}))\b[^]*?\{%-?\s*end\k<block>\b[^]*?%\}/;
/** A `}}` in a string or at the end of an object ends nothing. */
const EXPRESSION = /\{\{(?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\{(?:[^{}]|\{[^{}]*\})*\}|[^])*?(?:\}\}|$)/;
const BRACES = [/\{%(?:"[^"\n]*"|'[^'\n]*'|[^])*?(?:%\}|$)|\{#[^]*?#\}/, EXPRESSION];

export const TEMPLATES: Record<string, Language> = {
  blade: template(
    COMMENTS.blade,
    ['Blade'],
    [],
    /\{\{--[^]*?--\}\}|\{\{[^]*?\}\}|\{!![^]*?!!\}|@(?<block>php(?!\s*\()|verbatim)\b[^]*?@end\k<block>/,
    /@\w+ ?\((?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*\)/,
    PHP_CODE,
  ),
  erb: template(COMMENTS.erb, ['HTML+ERB', 'EJS', 'JavaScript+ERB', 'HTML+EEX'], ['ejs', 'eex'], /<%[^]*?%>/),
  gotmpl: template(COMMENTS.go, ['Go Template'], ['gohtml'], /\{\{-? ?\/\*[^]*?\*\/ ?-?\}\}/, EXPRESSION),
  handlebars: template(
    COMMENTS.handlebars,
    ['Handlebars'],
    [],
    /\{\{!--[^]*?--~?\}\}|\{\{\{\{[^]*?\{\{\{\{\/[^]*?\}\}\}\}|\{\{~?![^]*?\}\}/,
    EXPRESSION,
  ),
  jinja: template(
    COMMENTS.jinja,
    ['Jinja', 'Twig', 'Nunjucks'],
    ['jinja-html', 'django-html', 'twig', 'nunjucks'],
    RAW_BLOCKS,
    ...BRACES,
  ),
  jsp: template(COMMENTS.server, ['Java Server Pages', 'ASP.NET'], [], /<%--[^]*?--%>|<%[^]*?%>|\$\{[^}]*\}/),
  liquid: template(COMMENTS.liquid, ['Liquid'], [], RAW_BLOCKS, ...BRACES),
  mustache: template(COMMENTS.mustache, ['Mustache'], [], /\{\{[^]*?\}\}\}?/),
  php: {
    comments: [COMMENTS.php],
    linguist: ['PHP', 'HTML+PHP'],
    // PHP drops the line break after `?>`, so such a line at the margin prints nothing at all.
    isUnindented: true,
    template: {
      tags: new RegExp(PHP_CODE.source, 'g'),
      code: { comments: [COMMENTS.slashes], grammars: ['php'], rules: [inside(/\b__halt_compiler\s*\([^]*/gi)] },
    },
  },
};
