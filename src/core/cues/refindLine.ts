import { anchorAt, findAnchor } from './anchor';
import { BareCode } from './bareCode';

export interface LineInText {
  text: string;
  line: number;
}

/** Where a line of an earlier text stands in `text`, found as a cue is. Undefined if it has gone. */
export function refindLine(earlier: LineInText, text: string): number | undefined {
  if (earlier.text === text) return earlier.line;
  const anchor = anchorAt(new BareCode(earlier.text), [earlier.line, 0, earlier.line, 0]);
  if (!anchor) return 0;
  const finding = findAnchor(new BareCode(text), anchor);
  return finding.verdict === 'gone' ? undefined : finding.range[0];
}
