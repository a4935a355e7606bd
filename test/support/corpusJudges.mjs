// Parsers that the product does not use. Each turns a text into what it means, which leaves its comments out,
// and throws if it cannot read the text.
import { createRequire } from 'node:module';
import path from 'node:path';
import treeSitter from '@vscode/tree-sitter-wasm';
import jsYaml from 'js-yaml';
import * as parse5 from 'parse5';
import { parsers } from 'prettier/plugins/markdown';
import sax from 'sax';
import ts from 'typescript';

const GRAMMARS = path.dirname(createRequire(import.meta.url).resolve('@vscode/tree-sitter-wasm'));
const collapsed = (text) => text.replace(/\s+/g, ' ').trim();
const treeParsers = new Map();
let engine;

async function treeOf(name, text) {
  if (!treeParsers.has(name)) {
    await (engine ??= treeSitter.Parser.init());
    const language = await treeSitter.Language.load(path.join(GRAMMARS, `tree-sitter-${name}.wasm`));
    treeParsers.set(name, new treeSitter.Parser().setLanguage(language));
  }
  return treeParsers.get(name).parse(text);
}

/** Of a file that the grammar reads without an error, every node and all the text that is in no comment. */
export function byTreeSitter(name) {
  return async (text) => {
    const tree = await treeOf(name, text);
    const cursor = tree.walk();
    const parts = [];
    const visit = () => {
      const { nodeType, startIndex, endIndex } = cursor;
      if (nodeType.endsWith('comment')) return;
      if (!cursor.gotoFirstChild()) {
        const own = text.slice(startIndex, endIndex);
        if (own.trim() || /string|heredoc/.test(nodeType)) parts.push(nodeType, own);
        return;
      }
      let end = startIndex;
      // Some text, as in a string with an escape, belongs to no child.
      const addGap = (until) => text.slice(end, until).trim() && parts.push(text.slice(end, until).trim());
      parts.push(`(${nodeType}`);
      do {
        addGap(cursor.startIndex);
        end = cursor.endIndex;
        visit();
      } while (cursor.gotoNextSibling());
      addGap(endIndex);
      parts.push(')');
      cursor.gotoParent();
    };
    try {
      if (tree.rootNode.hasError) throw new SyntaxError(`Not ${name}`);
      visit();
      return [/^#!.*/.exec(text), ...parts].join('\n');
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

/** A tag that holds only a comment prints nothing, not even the line break after it. */
export async function byPhpGrammar(text) {
  const tree = await treeOf('php', text);
  const comments = new Set(tree.rootNode.descendantsOfType('comment').map(({ startIndex }) => startIndex));
  tree.delete();
  const withoutTag = (tag, at) => (comments.has(at + '<?php '.length) ? '' : tag);
  return byTreeSitter('php')(text.replace(/<\?php \/\*(?:(?!\*\/).)*\*\/ \?>\r?\n/g, withoutTag));
}

export function byTypeScript(text, file = 'a.js') {
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  if (tree.parseDiagnostics.length > 0) throw new SyntaxError('Not a script');
  const parts = [ts.getShebang(text), ...tree.referencedFiles.map(({ fileName }) => fileName)];
  const visit = (node) => {
    if (ts.isJsxExpression(node) && !node.expression) return;
    if (ts.isJsxText(node)) {
      if (!node.containsOnlyTriviaWhiteSpaces) parts.push(node.text.replace(/\s*\n\s*/g, '\n').replace(/^\n|\n$/g, ''));
      return;
    }
    parts.push(node.kind, node.text, node.operator);
    ts.forEachChild(node, visit);
    parts.push(')');
  };
  ts.forEachChild(tree, visit);
  return parts.join('\n');
}

export async function byEsbuild(text) {
  const { transform } = await import('esbuild');
  return (await transform(text, { loader: 'css', minifyWhitespace: true, legalComments: 'none' })).code;
}

export async function byParse5(text) {
  const meaningOf = async (node, isExact) => {
    const attributes = Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value]));
    const keepsSpace = isExact || /^(pre|textarea|script)$/.test(node.nodeName);
    const children = [''];
    for (const child of (node.content ?? node).childNodes ?? []) {
      if (child.nodeName === '#text') children.push(children.pop() + child.value);
      else if (child.nodeName !== '#comment') children.push(await meaningOf(child, keepsSpace), '');
    }
    if (node.nodeName === 'style') return [attributes, await byEsbuild(children[0])];
    if (node.nodeName === 'script' && /^(|module|text\/javascript)$/.test(attributes.type ?? ''))
      return [attributes, byTypeScript(children[0])];
    const shown = (child) => (typeof child === 'string' && !keepsSpace ? collapsed(child) : child);
    return [node.nodeName, node.mode, attributes, children.map(shown)];
  };
  return JSON.stringify(await meaningOf(parse5.parse(text), false));
}

export function bySax(text) {
  const parts = [];
  let pending = '';
  const add = (part) => {
    parts.push(pending.trim() && pending, part);
    pending = '';
  };
  const parser = Object.assign(sax.parser(true), {
    ontext: (more) => (pending += more),
    onopentag: add,
    onclosetag: add,
    oncdata: add,
    ondoctype: add,
    onprocessinginstruction: add,
  });
  parser.write(text).close();
  return JSON.stringify([text.startsWith('<?xml'), parts]);
}

export const byJsYaml = (text) => JSON.stringify(jsYaml.loadAll(text));

export function byTypeScriptConfig(text) {
  const { config, error } = ts.parseConfigFileTextToJson('a.json', text);
  if (error) throw new SyntaxError('Not JSON with comments');
  return JSON.stringify(config);
}

export async function byPrettierMarkdown(text) {
  const isComment = ({ type, value }) => type === 'html' && /^\s*<!--((?!-->).)*-->\s*$/.test(value);
  const meaningOf = ({ type, value, depth, url, lang, ordered, start, spread, children }) => [
    [type, type === 'html' ? value.trim() : value, depth, url, lang, ordered, start],
    // One loose item makes the whole list loose.
    type === 'list' && (spread || children.some((item) => item.spread)),
    children?.filter((child) => type === 'paragraph' || !isComment(child)).map(meaningOf),
  ];
  return JSON.stringify(meaningOf(await parsers.markdown.parse(text, {})));
}
