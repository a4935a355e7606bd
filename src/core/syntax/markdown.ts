import MarkdownIt from 'markdown-it';
import type { Source } from './source';

const PROBE = '<!--\u2063-->';
const parser = new MarkdownIt({ html: true });
// A whole-line comment can only change the blocks.
parser.core.ruler.enableOnly(['normalize', 'block']);

/** A comment may stand between blocks, if the file then has the same blocks as before. */
export function parseMarkdown(source: Source, { onlyAtMargin = false } = {}): (line: number) => string | undefined {
  const { blocks, isInLeaf } = parse(source.text);
  return (line) => {
    if (isInLeaf.has(line)) return undefined;
    const [start, own] = [source.starts[line] ?? 0, source.indentationAt(line)];
    // Between two items of a list, it goes at the end of the first.
    const [bullet] = /^\s*(?:[-*+]|\d{1,9}[.)]) {1,4}/.exec(source.textFrom(line)) ?? [];
    const inItem = bullet ? [0, -1, 2].map((extra) => own + ' '.repeat(bullet.length - own.length + extra)) : [];
    return (onlyAtMargin ? [''] : [own, ...inItem]).find(
      (indentation) =>
        parse(`${source.text.slice(0, start)}${indentation}${PROBE}\n${source.text.slice(start)}`).blocks === blocks,
    );
  };
}

function parse(text: string): { blocks: string; isInLeaf: Set<number> } {
  const environment = {};
  const tokens = parser.parse(text, environment).filter((token) => !isProbe(token));
  const isInLeaf = new Set<number>();
  for (const { type, map } of tokens) {
    if (!map || /list/.test(type)) continue;
    for (let line = map[0] + 1; line < map[1]; line++) isInLeaf.add(line);
  }
  const blocks = tokens.map(({ type, tag, content, hidden, info, attrs }) => [type, tag, content, hidden, info, attrs]);
  return { blocks: JSON.stringify([blocks, environment]), isInLeaf };
}

function isProbe({ type, content }: { type: string; content: string }): boolean {
  return type === 'html_block' && content.trim() === PROBE;
}
