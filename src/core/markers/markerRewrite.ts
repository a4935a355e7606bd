import { COMMENTS, type CommentStyle, titleForComment } from './comment';
import type { Lines, Marker } from './marker';

/** New text for a stretch of a marker's line. */
export interface LineEdit {
  start: number;
  end: number;
  text: string;
}

/** A comment that begins with a marker and ends on the same line. */
interface MarkerComment extends CommentStyle {
  start: number;
  end: number;
  /** What follows the marker inside it. */
  words: string;
  wordsEnd: number;
}

/** The longest opening first. JSX's braces are judged apart, since in other languages they are a block. */
const BLOCK_COMMENTS = [
  ...Object.values(COMMENTS).flatMap(({ open, close }) =>
    close && open !== COMMENTS.jsx.open ? [[open, close] as const] : [],
  ),
  ...([
    ['/**', '*/'],
    ['--[[', ']]'],
    ['{-', '-}'],
    ['<#', '#>'],
  ] as const),
].sort(([a], [b]) => b.length - a.length);
const OPENS_WHOLE_LINE = /^(\/\/[/!-]?|#+|-[-#]|;+|%+|['"!*]|\.\.|::|@?rem|\d+[.)]|[-+]|)$/i;
/** Fewer than above, since after code most of those are operators. */
const OPENS_AFTER_CODE = /\s(\/\/|#|--)$/;

/**
 * How to take a marker out and leave valid code. Its comment goes too if that holds nothing else but the
 * note's title; other words in it are somebody's, and stay.
 */
export function removeMarker(line: string, marker: Marker, languageId: string, title = ''): LineEdit | 'whole line' {
  const comment = commentOf(line, marker);
  if (!comment || (comment.words !== '' && !holdsTitle(comment, title))) {
    return {
      start: marker.start,
      end: marker.end + (line[marker.end] === ' ' && line[marker.start - 1] === ' ' ? 1 : 0),
      text: '',
    };
  }
  const [before, after] = [line.slice(0, comment.start), line.slice(comment.end)];
  const rest = before.trim() + after.trim();
  const isJsxComment =
    /^((java|type)script|mdx|markdown|plaintext)/.test(languageId) && before.endsWith('{') && rest === '{}';
  if (rest === '' || isJsxComment) return 'whole line';
  if (after.trim() === '') return { start: before.trimEnd().length, end: line.length, text: '' };
  // A comment also keeps two tokens apart, except in markup, where a space would show.
  const joinsTokens = /\S/.test(before.slice(-1)) && /\S/.test(after.charAt(0)) && comment.open.includes('*');
  return { start: comment.start, end: comment.end, text: joinsTokens ? ' ' : '' };
}

/** What goes with a marker that has a line to itself: one line break, and the blank line that ends it in reStructuredText. */
export function wholeLineOf(document: Lines, line: number): [start: [number, number], end: [number, number]] {
  const textOf = (index: number): string | undefined =>
    index >= 0 && index < document.lineCount ? document.lineAt(index).text : undefined;
  const hasBlankLine = textOf(line)?.startsWith('.. ') && textOf(line + 1) === '' && !textOf(line - 1)?.trim();
  const last = hasBlankLine ? line + 1 : line;
  if (last < document.lineCount - 1)
    return [
      [line, 0],
      [last + 1, 0],
    ];
  return [line > 0 ? [line - 1, textOf(line - 1)?.length ?? 0] : [0, 0], [last, textOf(last)?.length ?? 0]];
}

/** How to show a new title after a marker. Undefined if the words there are not the old title. */
export function retitleMarker(line: string, marker: Marker, oldTitle: string, newTitle: string): LineEdit | undefined {
  const comment = commentOf(line, marker);
  if (!comment || !holdsTitle(comment, oldTitle)) return undefined;
  const title = titleForComment(newTitle, comment);
  return { start: marker.end, end: comment.wordsEnd, text: (title && ` ${title}`) + (comment.close && ' ') };
}

/** Spaces do not count, since versions differ in which pairs of characters they put one into. */
function holdsTitle(comment: MarkerComment, title: string): boolean {
  return comment.words.replaceAll(' ', '') === titleForComment(title, comment).replaceAll(' ', '');
}

function commentOf(line: string, marker: Marker): MarkerComment | undefined {
  const before = line.slice(0, marker.start).trimEnd();
  const comment = (open: string, close: string, wordsEnd: number): MarkerComment => ({
    open,
    close,
    start: open ? before.length - open.length : marker.start,
    end: wordsEnd + close.length,
    words: line.slice(marker.end, wordsEnd).trim(),
    wordsEnd,
  });

  const block = BLOCK_COMMENTS.find(([open]) => before.endsWith(open));
  if (block) {
    const closeAt = line.indexOf(block[1], marker.end);
    return closeAt < 0 ? undefined : comment(block[0], block[1], closeAt);
  }
  const open = OPENS_WHOLE_LINE.exec(before.trimStart())?.[1] ?? OPENS_AFTER_CODE.exec(before.slice(-3))?.[1];
  return open === undefined ? undefined : comment(open, '', line.length);
}
