// What a note or a file's name holds must reach a terminal or a CI log as nothing but text.

const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const COLOURS = { error: 31, warning: 33 };

/** On one line, with no terminal code and none of the `##[…]` commands that CI runners obey anywhere in a line. */
export function plain(text: string): string {
  return text
    .replace(/[\t\r\n]+/g, ' ')
    .replace(CONTROLS, '\ufffd')
    .replace(/##(?=(vso|teamcity)?\[)/g, '# #');
}

/** A line that begins with `::` is a command to GitHub's runner. */
export function plainPath(path: string): string {
  return plain(path).replace(/^(?=\s*::)/, './');
}

export function coloured(severity: keyof typeof COLOURS, text: string): string {
  const mayColour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return mayColour ? `\x1b[${COLOURS[severity]}m${text}\x1b[0m` : text;
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(value: unknown): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const lines = JSON.stringify(value, undefined, 2).split('\n');
  printLines(lines.map((line) => line.replace(CONTROLS, escape).replace(/#(?=#\w*\[)/g, escape)));
}

export function printError(message: string): void {
  process.stderr.write(`voice-annotation: ${plain(message)}\n`);
}
