import * as oniguruma from 'vscode-oniguruma';
import { INITIAL, Registry, type IGrammar, type IRawGrammar, type StateStack } from 'vscode-textmate';
import type { Bytes } from '../basics/bytes';
import type { Source } from './source';

/** Reads a file of `dist/syntax`. */
export type ReadSyntaxFile = (name: string) => Promise<Bytes>;

/** The engine drops a string's or a comment's rule if all it holds is a grammar that is not loaded, so each gets more. */
function parseGrammar(bytes: Bytes): IRawGrammar {
  return JSON.parse(new TextDecoder().decode(bytes), (_, rule: { begin?: unknown; patterns?: unknown } | null) => {
    const patterns = rule?.begin && Array.isArray(rule.patterns) ? (rule.patterns as { include?: string }[]) : [];
    const isForeign = patterns.length > 0 && patterns.every(({ include }) => /^\w/.test(include ?? ''));
    return isForeign ? { ...rule, patterns: [...patterns, { match: '(?!)' }] } : rule;
  }) as IRawGrammar;
}

/** Reads lines with a TextMate grammar. It keeps the state at each, so only what follows an edit is read again. */
export class Tokenizer {
  private lines: readonly string[] = [];
  private states: StateStack[] = [INITIAL];

  private constructor(private readonly grammar: IGrammar) {}

  /** `names` are the language's grammar and those that it embeds. */
  static async load(names: string[], read: ReadSyntaxFile, engine: Promise<void>): Promise<Tokenizer> {
    const sources = await Promise.all(names.map(async (name) => parseGrammar(await read(`${name}.json`))));
    const registry = new Registry({
      onigLib: engine.then(() => oniguruma),
      loadGrammar: (scope) => Promise.resolve(sources.find(({ scopeName }) => scopeName === scope)),
    });
    const grammar = await registry.loadGrammar(sources[0]?.scopeName ?? '');
    if (!grammar) throw new Error(`The grammar ${names[0]} is damaged.`);
    return new Tokenizer(grammar);
  }

  static async startEngine(read: ReadSyntaxFile): Promise<void> {
    await oniguruma.loadWASM(await read('onig.wasm'));
  }

  /** The scopes that `text` would have at `column`, as a new line above `line`. */
  scopesAt(source: Source, line: number, text: string, column: number): string[] {
    const { tokens } = this.grammar.tokenizeLine(text, this.stateAbove(source, line));
    return tokens.findLast(({ startIndex }) => startIndex <= column)?.scopes.flatMap((each) => each.split(' ')) ?? [];
  }

  private stateAbove({ lines }: Source, line: number): StateStack {
    if (lines !== this.lines) {
      const firstChanged = this.lines.findIndex((text, index) => text !== lines[index]);
      if (firstChanged >= 0) this.states = this.states.slice(0, firstChanged + 1);
      this.lines = lines;
    }
    for (let index = this.states.length - 1; index < line; index++)
      this.states.push(this.grammar.tokenizeLine2(lines[index] ?? '', this.states[index] ?? null).ruleStack);
    return this.states[line] ?? INITIAL;
  }
}
