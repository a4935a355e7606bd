import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { decodeTextFile } from '../basics/textFile';

export interface ProjectSettings {
  dirPath?: string;
  problem?: { kind: 'syntax'; line: number } | { kind: 'not-a-string' } | { kind: 'encoding' } | { kind: 'unreadable' };
}

/** Reads `dirPath` from a `settings.json`. Like VS Code, it uses what it can of a broken file. */
export function readProjectSettings(bytes: Uint8Array): ProjectSettings {
  const text = decodeTextFile(bytes);
  const errors: ParseError[] = [];
  let settings: Node | undefined;
  try {
    settings = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    // The parser recurses, and runs out of stack on absurd nesting.
    return { problem: { kind: 'unreadable' } };
  }
  const syntaxProblemAt = (offset: number): ProjectSettings => ({
    problem: { kind: 'syntax', line: text.slice(0, offset).split(/\r\n?|\n/).length },
  });
  const broken = errors[0] ? syntaxProblemAt(errors[0].offset) : {};

  const node = member(settings, 'voiceAnnotation.dirPath') ?? member(member(settings, 'voiceAnnotation'), 'dirPath');
  if (!node) return broken;
  const dirPath: unknown = node.value;
  if (typeof dirPath !== 'string') return { problem: { kind: 'not-a-string' } };
  if (dirPath.includes('\ufffd')) return { problem: { kind: 'encoding' } };
  // With single backslashes, "..\mp3" parses as "..p3", and "..\notes" holds a line break.
  const isMangled = /\p{Cc}/u.test(dirPath) || errors.some(({ offset }) => offset === node.offset);
  if (isMangled) return syntaxProblemAt(node.offset);
  return dirPath.trim() ? { dirPath, ...broken } : broken;
}

/** The last of several members of one name wins, as in VS Code. */
function member(object: Node | undefined, name: string): Node | undefined {
  const properties = object?.type === 'object' ? object.children : undefined;
  return properties?.findLast(({ children }) => children?.[0]?.value === name)?.children?.[1];
}
