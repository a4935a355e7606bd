import { CST, Lexer } from 'yaml';
import type { Source } from './source';

/** Lines that begin inside a scalar are out; any other must leave the file's tokens as they are. */
export function parseYaml(source: Source): (line: number) => string | undefined {
  const { meaning, isInScalar } = lex(source.text);
  return (line) => {
    const start = source.starts[line] ?? 0;
    if (isInScalar[start]) return undefined;
    const indentation = source.indentationAt(line);
    const changed = lex(`${source.text.slice(0, start)}${indentation}#\n${source.text.slice(start)}`);
    return changed.meaning === meaning ? indentation : undefined;
  };
}

function lex(text: string): { meaning: string; isInScalar: Uint8Array } {
  const isInScalar = new Uint8Array(text.length + 1);
  const tokens: string[] = [];
  let [offset, previousType] = [0, ''];
  for (const token of new Lexer().lex(text)) {
    const type = previousType === 'scalar' ? 'text' : (CST.tokenType(token) ?? 'text');
    previousType = type;
    // These stand for no character of the file.
    if (['scalar', 'doc-mode', 'flow-error-end'].includes(type)) continue;
    if (!['space', 'newline', 'comment'].includes(type)) {
      tokens.push(token);
      isInScalar.fill(1, offset + 1, offset + token.length);
    }
    offset += token.length;
  }
  return { meaning: tokens.join('\0'), isInScalar };
}
