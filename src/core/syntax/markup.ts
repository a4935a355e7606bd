import { COMMENTS, type CommentStyle } from '../markers/comment';
import type { Language } from './language';
import { parseMarkdown } from './markdown';
import { after, before, continuedBy, inside, insideAny, nested, type Rule } from './rules';

const { slashes, block, html, jsx, percent } = COMMENTS;

/** Elements whose white space shows, or whose content is not markup. */
const RAW_ELEMENTS = inside(
  /<(pre|textarea|title|xmp|listing|iframe|noembed|noframes)[\s>][^]*?<\/\1\s*>/gi,
  /<(\w+)\s[^<>]*white-space:\s*(?:pre|break-spaces)[^]*?<\/\1\s*>/gi,
  /<script\b[^>]*\s(?:type=(?!["']?(?:module|(?:text|application)\/(?:java|ecma)script)["'\s>])|lang=(?!["']?[jt]sx?\b))[^]*?<\/script\s*>/gi,
  /<(style|template)\b[^>]*\slang=(?!["']?(?:s?css|less|postcss|html)\b)[^]*?^<\/\1>/gim,
  /<!\[CDATA\[[^]*?\]\]>|<plaintext\b[^]*/gi,
);
/** Plenty of templates are saved as `.html`. */
const TEMPLATE_TAGS = inside(
  /\{%-?\s*(raw|verbatim|comment|blocktrans\w*|trans(?=\s*-?%\})|schema|highlight)\b[^]*?\{%-?\s*end\1\b/g,
  /\{%(?:(?!\{%)[^])*?%\}|<%(?:(?!<%)[^])*?%>|<\?(?:php|=)[^]*?\?>|\{#\s[^]*?#\}|\{\{(?:(?!\{\{)[^])*?\}\}/g,
);
const IN_MARKUP =
  /^(string|meta\.(tag|attribute|special|template\.expression|embedded\.(expression|line))|expression\.embedded)/;
const SCRIPTS_AND_STYLES = ['javascript', 'typescript', 'tsx', 'jsx', 'css', 'scss', 'less'];

function page(grammars: string[], linguist: string[], ...rules: Rule[]): Language {
  const comments = [slashes, block, html];
  return { grammars, comments, linguist, unsafeScopes: IN_MARKUP, rules: [RAW_ELEMENTS, ...rules] };
}

function styles(grammars: string[], comment: CommentStyle, linguist: string[]): Language {
  return {
    grammars,
    comments: [comment],
    linguist,
    rules: [inside(/\burl\([^)]*\)/gi, /(?<![\w-])--[\w-]+\s*:[^;{}]*/g)],
  };
}

/** White space beside text is part of that text. */
const BESIDE_XML_TEXT: Rule = (source) => (line) =>
  !/^$|>$/.test(source.textAbove(line).trimEnd()) || !/^$|^</.test(source.textFrom(line).trimStart());
const XML_RULES = [
  insideAny(/<!--[^]*?-->/, /<!\[CDATA\[[^]*?\]\]>/, /<\?[^]*?\?>/, /<(?:[^<>"']|"[^"]*"|'[^']*')*>/),
  inside(/<(xsl:text|text|pre|programlisting|screen)[\s>](?![^<>]*\/>)[^]*?<\/\1>/g),
  inside(/<([\w:.-]+)\s[^<>]*xml:space=["']preserve[^<>]*(?<!\/)>[^]*?<\/\1>/g),
  // An element that holds only white space has that as its value.
  inside(/<([\w:.-]+)(?:\s[^<>]*)?(?<!\/)>\s+<\/\1>/g),
  BESIDE_XML_TEXT,
];

/** A comment would count as content, which fills a component's slot and hides its fallback. */
const EMPTY_ELEMENTS = inside(/<([\w:.-]+)(?:\s(?:[^<>"]|"[^"]*")*)?(?<!\/)>\s+<\/\1>/g);
const VUE_RULES: Rule[] = [
  EMPTY_ELEMENTS,
  // A development build keeps comments, and these take one child only.
  inside(/<(KeepAlive|keep-alive)(?:\s[^<>]*)?(?<!\/)>[^]*?<\/\1>/g, /\{\{(?:(?!\{\{)[^])*?\}\}/g),
  // There, a comment beside the root element also becomes a second root, and `$el` is no longer the element.
  (source) => (line) =>
    /^<template[^#:]*>$/.test(source.textAbove(line)) || /^<\/template>/.test(source.textFrom(line)),
  // Custom blocks, such as `<i18n>`.
  (source) =>
    inside(/^<(?!script|style)([\w-]+)[\s>][^]*?^<\/\1>/gm)(source.masked(/^<template[\s>][^]*^<\/template>/m)),
];

/** Hugo's paired shortcodes. Most have no closing half, so only those that do are looked for. */
const SHORTCODES: Rule = (source) => {
  const names = new Set(Array.from(source.text.matchAll(/\{\{< *\/(\w+)/g), ([, name]) => name));
  const pairs = [...names].map((name) => new RegExp(String.raw`\{\{< *${name}\b[^]*?\{\{< *\/${name}\b`, 'g'));
  return inside(...pairs)(source);
};

const NOT_AFTER_BLANK_LINE: Rule = (source) => (line) => /\S/.test(source.line(line - 1));
const RESTRUCTURED_ITEM = String.raw`(?:(?:[-*+]|\(?(?:\d+|#|[a-z])[.)]|:[^:\n]+:)(?!\S)|--?\w)`;
const RESTRUCTURED_RULES = [
  NOT_AFTER_BLANK_LINE,
  before(/^\s/),
  after(/^\.\. (_|class::|rst-class::)|::$/),
  inside(
    new RegExp(
      String.raw`^${RESTRUCTURED_ITEM}.*\n(?:(?:\s.*)?\n|${RESTRUCTURED_ITEM}.*\n)*${RESTRUCTURED_ITEM}`,
      'gm',
    ),
    /^[^\s.].*\n[ \t]+\S.*\n(?:(?:[ \t].*)?\n|[^\s.].*\n[ \t]+\S.*\n)*[^\s.].*\n[ \t]+\S/gm,
    /^=+(?: +=+)+\n[^]*?^=+(?: +=+)+\n\n/gm,
  ),
];

/** Text in a block that its first line opens, as `script.` or `:markdown` does. */
const indentedText = (opener: string): Rule =>
  inside(new RegExp(String.raw`^([ \t]*)(?![ \t])(?:${opener})[ \t]*(?:\n(?:[ \t]*\n)*\1[ \t]+\S.*)+`, 'gm'));

/** Pages, style sheets and documents, by the id that VS Code has for them. */
export const MARKUP: Record<string, Language> = {
  asciidoc: {
    comments: [slashes],
    linguist: ['AsciiDoc'],
    isUnindented: true,
    rules: [NOT_AFTER_BLANK_LINE, before(/^\s*([-*.]+|\d+\.) /), inside(/^([-.+/]{4,}|```|\|===).*\n[^]*?^\1$/gm)],
  },
  astro: {
    ...page(['astro', 'html', ...SCRIPTS_AND_STYLES], ['Astro']),
    hasNoFrontMatter: true,
    rules: [RAW_ELEMENTS, (source) => (line) => source.text.trimStart().startsWith('---') && !source.textAbove(line)],
  },
  bibtex: { comments: [percent], linguist: ['BibTeX'], rules: [before(/^\s*[^@%\s]/)], ignoresBackslash: true },
  css: styles(['css'], block, ['CSS', 'PostCSS']),
  haml: {
    comments: [{ open: '-#', close: '' }],
    linguist: ['Haml'],
    rules: [indentedText(':\\w+|-#.*|/.*'), after(/[,|({]$/), before(/^\s*- *(else|elsif|when|rescue|ensure)\b/)],
  },
  html: page(['html', 'javascript', 'css'], ['HTML'], TEMPLATE_TAGS),
  jade: {
    comments: [{ open: '//-', close: '' }],
    grammars: ['pug'],
    linguist: ['Pug'],
    unsafeScopes: /^(string|meta\.tag|text\.block)/,
    rules: [indentedText('.*\\.|:\\w.*|//.*|-'), before(/^\s*(- *)?(else\b|\||\})/)],
  },
  latex: {
    comments: [percent],
    linguist: ['TeX'],
    ids: ['tex'],
    ignoresBackslash: true,
    rules: [
      inside(
        /\\begin\{(\w*verbatim\w*\*?|lstlisting|minted|filecontents\*?|comment|alltt|\w*code\w*)\}[^]*?\\end\{\1\}/gi,
      ),
    ],
  },
  less: styles(['less', 'css'], slashes, ['Less']),
  markdown: {
    comments: [html],
    linguist: ['Markdown', 'RMarkdown'],
    ids: ['juliamarkdown', 'prompt', 'instructions', 'chatagent', 'skill', 'quarto', 'rmd', 'markdown_latex_combined'],
    ignoresBackslash: true,
    rules: [TEMPLATE_TAGS, inside(/^\$\$[^]*?\$\$/gm), SHORTCODES, before(/^(: |\{:)/)],
    parse: parseMarkdown,
  },
  mdx: {
    comments: [jsx],
    grammars: ['mdx', 'tsx'],
    linguist: ['MDX'],
    unsafeScopes: /^(string\.(?!other\.(begin|end))|meta\.(tag|import|export)|markup\.(code|raw))/,
    rules: [
      NOT_AFTER_BLANK_LINE,
      before(/^[\s})\]]/),
      // An expression or a tag may have blank lines in it.
      nested(/^ *```[^]*?^ *```|`[^`\n]*`|\\.|(?<open>\{)|(?<close>\})/gm),
      inside(/^ *<[A-Za-z](?:=>|[^<>"]|"[^"]*")*/gm),
      inside(/\{\/\*[^]*?\*\/\}|\{\s*`[^`]*`|^(?:import|export)\b[^`\n]*`[^`]*`|^\$\$[^]*?\$\$/gm),
    ],
    parse: (source) => parseMarkdown(source, { onlyAtMargin: true }),
  },
  prose: { comments: [{ open: '', close: '' }], linguist: ['Text'], ignoresBackslash: true },
  razor: {
    ...page(['razor', 'html', 'csharp', 'javascript', 'css'], ['HTML+Razor'], before(/^\s*(else|catch|finally)\b/)),
    comments: [COMMENTS.razor, slashes, block],
  },
  restructuredtext: { comments: [COMMENTS.restructured], linguist: ['reStructuredText'], rules: RESTRUCTURED_RULES },
  sass: {
    comments: [slashes],
    linguist: ['Sass', 'Stylus'],
    ids: ['stylus'],
    rules: [indentedText('/[/*].*'), inside(/\/\*[^]*?\*\/|\([^()]*\)/g), continuedBy(/,$/), before(/^\s*@?else\b/)],
  },
  scss: styles(['scss', 'css'], slashes, ['SCSS']),
  svelte: page(['svelte', 'html', ...SCRIPTS_AND_STYLES], ['Svelte'], EMPTY_ELEMENTS),
  vue: page(['vue', 'html', 'html-derivative', ...SCRIPTS_AND_STYLES], ['Vue'], ...VUE_RULES),
  xml: {
    comments: [html],
    linguist: ['XML', 'XSLT', 'SVG', 'XML Property List', 'Maven POM', 'Ant Build System'],
    ids: ['xsl'],
    ignoresBackslash: true,
    rules: XML_RULES,
  },
};
