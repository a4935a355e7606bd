/** A file's text with `\n` after every line, the last one too. */
export class Source {
  readonly text: string;
  /** The offset of each line, and of the end. */
  readonly starts = [0];

  constructor(readonly lines: readonly string[]) {
    this.text = `${lines.join('\n')}\n`;
    for (const { length } of lines) this.starts.push((this.starts.at(-1) ?? 0) + length + 1);
  }

  static of(text: string): Source {
    return new Source(text.split(/\r\n?|\n/));
  }

  line(index: number): string {
    return this.lines[index] ?? '';
  }

  /** The nearest line with text above `index`. */
  textAbove(index: number): string {
    return this.nearestText(index - 1, -1);
  }

  /** The nearest line with text at or below `index`. */
  textFrom(index: number): string {
    return this.nearestText(index, 1);
  }

  indentationAt(index: number): string {
    return /^[ \t]*/.exec(this.textFrom(index))?.[0] ?? '';
  }

  lineOf(offset: number): number {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The same lines, with what `pattern` matches replaced. The replacement must keep the line breaks. */
  masked(pattern: RegExp, mask: (match: string) => string = blank): Source {
    return new Source(this.text.replace(pattern, mask).split('\n').slice(0, this.lines.length));
  }

  private nearestText(from: number, step: 1 | -1): string {
    for (let index = from; index >= 0 && index < this.lines.length; index += step)
      if (/\S/.test(this.line(index))) return this.line(index);
    return '';
  }
}

export function blank(text: string): string {
  return text.replace(/[^\n]+/g, ({ length }) => ' '.repeat(length));
}
