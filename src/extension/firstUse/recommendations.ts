import { type Edit, findNodeAtLocation, modify, type ParseError, parseTree } from 'jsonc-parser';

/** The edits that make an `extensions.json` recommend `id`: none if it already names it, wanted or not. */
export function recommendationEdits(text: string, id: string): Edit[] | 'broken' {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [wanted, unwanted] = ['recommendations', 'unwantedRecommendations'].map(
    (name) => root && findNodeAtLocation(root, [name]),
  );
  const named = [wanted, unwanted].flatMap((list) => list?.children ?? []);
  if (named.some(({ value }) => String(value).toLowerCase() === id.toLowerCase())) return [];
  if (errors.length > 0 || (root && root.type !== 'object') || (wanted && wanted.type !== 'array')) return 'broken';

  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const indentation = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { eol, insertSpaces: !indentation.includes('\t'), tabSize: indentation.length };
  if (!root) {
    const content = `${JSON.stringify({ recommendations: [id] }, undefined, 2)}\n`.replaceAll('\n', eol);
    return [{ offset: text.length, length: 0, content: /(^|\n)$/.test(text) ? content : eol + content }];
  }
  // At the front, where it cannot come between an entry and the comment that follows it.
  return wanted
    ? modify(text, ['recommendations', 0], id, { formattingOptions, isArrayInsertion: true })
    : modify(text, ['recommendations'], [id], { formattingOptions, getInsertionIndex: () => 0 });
}
