import { findMarkers, type Lines, type Marker } from './marker';

/** One replacement, as an editor reports it. Several in one event apply one after another. */
export interface TextChange {
  readonly range: {
    readonly start: { readonly line: number; readonly character: number };
    readonly end: { readonly line: number; readonly character: number };
  };
  readonly text: string;
}

export interface MarkerUpdate {
  markers: readonly Marker[];
  /** False if markers only moved with their lines, which the editor's decorations follow unaided. */
  touched: boolean;
}

/** Beyond this, as after a reformat, one scan of the text is cheaper than following each change. */
const MAX_CHANGES_TO_FOLLOW = 64;

/** The markers after `changes`, reading only the lines of `document` that changed. */
export function updateMarkers(
  before: readonly Marker[],
  changes: readonly TextChange[],
  document: Lines & { getText(): string },
): MarkerUpdate {
  if (changes.length > MAX_CHANGES_TO_FOLLOW) return { markers: findMarkers(document.getText()), touched: true };

  let kept = before;
  let changedLines = new Set<number>();
  for (const { range, text } of changes) {
    const [first, last] = [range.start.line, range.end.line];
    const addedLines = countLineBreaks(text);
    const shift = addedLines - (last - first);
    const [from, to] = [indexOfLine(kept, first), indexOfLine(kept, last + 1)];
    if (from < to || shift !== 0) {
      kept = [...kept.slice(0, from), ...kept.slice(to).map((marker) => ({ ...marker, line: marker.line + shift }))];
    }
    changedLines = new Set(
      [...changedLines].flatMap((line) => (line < first ? line : line > last ? line + shift : [])),
    );
    for (let line = first; line <= first + addedLines; line++) changedLines.add(line);
  }

  const found = [...changedLines].flatMap((line) => findMarkers(document.lineAt(line).text, line));
  if (found.length === 0) return { markers: kept, touched: kept.length !== before.length };
  return { markers: [...kept, ...found].sort((a, b) => a.line - b.line || a.start - b.start), touched: true };
}

export function markersOnLine(markers: readonly Marker[], line: number): Marker[] {
  return markers.slice(indexOfLine(markers, line), indexOfLine(markers, line + 1));
}

/** Where the text of `line` stands after `changes`. A line that was deleted gives the place of the deletion. */
export function followLine(line: number, changes: readonly TextChange[], firstTextColumn = 0): number {
  return changes.reduce((current, { range: { start, end }, text }) => {
    const endsBeforeText = end.line < current || (end.line === current && end.character <= firstTextColumn);
    if (endsBeforeText) return current + countLineBreaks(text) - (end.line - start.line);
    return start.line < current ? Math.min(current, start.line + countLineBreaks(text)) : current;
  }, line);
}

/** Whether `changes` replace more than the inside of `line`, as a checkout, a formatter or a cut does. */
export function replacesLine(line: number, changes: readonly TextChange[], firstTextColumn = 0): boolean {
  let next = line;
  return changes.some((change) => {
    const [
      {
        range: { start, end },
        text,
      },
      current,
    ] = [change, next];
    next = followLine(current, [change], firstTextColumn);
    const reachesText = end.line > current || (end.line === current && end.character > firstTextColumn);
    const isReplacement = start.line < end.line || (start.character < end.character && countLineBreaks(text) > 0);
    return start.line <= current && reachesText && isReplacement;
  });
}

/** The index of the first marker at or below `line`. */
function indexOfLine(markers: readonly Marker[], line: number): number {
  let [low, high] = [0, markers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((markers[middle]?.line ?? line) < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
