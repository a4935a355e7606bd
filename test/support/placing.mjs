import fs from 'node:fs/promises';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/host.mjs';
import { markerLine } from '../../src/core/markers/comment.ts';
import { findMarkers } from '../../src/core/markers/marker.ts';
import { removeMarker, wholeLineOf } from '../../src/core/markers/markerRewrite.ts';
import { Placer } from '../../src/core/syntax/placement.ts';

export const readSyntaxFile = (name) => fs.readFile(path.join(ROOT, 'dist/syntax', name));
const placer = new Placer(readSyntaxFile);
export const ID = '20261221093015123';

/** The text with a marker for `line`, and the line that it went to; or the refusal. */
export async function withMarker({ languageId = 'plaintext', title, ...request }) {
  const placement = await placer.place({ languageId, ...request });
  if (typeof placement === 'string') return { refusal: placement };
  const eol = request.text.includes('\r\n') ? '\r\n' : '\n';
  const lines = request.text.split(/\r?\n/);
  const added = markerLine(placement.style, ID, title).split('\n');
  return { text: lines.toSpliced(placement.line, 0, ...added).join(eol), line: placement.line };
}

/** The text after the marker is deleted as the Delete command does it. */
export function withoutMarker(text, { languageId = 'plaintext', title } = {}) {
  const lines = text.split(/(?<=\n)/).concat(text.endsWith('\n') ? '' : []);
  const document = { lineCount: lines.length, lineAt: (line) => ({ text: lines[line].replace(/\r?\n$/, '') }) };
  const marker = findMarkers(text).find(({ id }) => id === ID);
  const edit = removeMarker(document.lineAt(marker.line).text, marker, languageId, title);
  const range =
    edit === 'whole line' ? wholeLineOf(document, marker.line) : [edit.start, edit.end].map((at) => [marker.line, at]);
  const [start, end] = range.map(([line, column]) => lines.slice(0, line).join('').length + column);
  return text.slice(0, start) + (edit.text ?? '') + text.slice(end);
}
