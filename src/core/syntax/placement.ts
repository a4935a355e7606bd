import { COMMENTS, type CommentStyle, markerLine } from '../markers/comment';
import { MARKER_PREFIX } from '../markers/marker';
import { DIRECTIVES, firstFreeLine, frontMatterLength } from './directives';
import { cellMagic, type FileIdentity, identify } from './identify';
import type { Language } from './language';
import { type FileNames, LANGUAGES } from './languages';
import { after, BACKSLASH, before, inside } from './rules';
import { blank, Source } from './source';
import { type ReadSyntaxFile, Tokenizer } from './tokenizer';

export interface PlacementRequest extends FileIdentity {
  text: string;
  /** The line that the note is about. */
  line: number;
  isCell?: boolean;
}

export interface Placement {
  /** The marker goes above this line, or below the last if this is the number of lines. */
  line: number;
  style: CommentStyle;
}

export type Refusal = 'no-comments' | 'unknown-format' | 'no-safe-line';

/** The comment that is only a comment above a line, if any is. */
type Judge = (line: number) => CommentStyle | undefined;

const UNSAFE_SCOPES = /^(string|meta\.(embedded|fstring))/;
const UNKNOWN_OUTPUT: Language = { comments: [COMMENTS.hash], isUnindented: true };
/** Such a tag takes away the white space beside it, but would stop at a comment. */
const TRIMMING_TAGS = [before(/^\s*(\{[{%#][-~]|<%[-_])/), after(/([-~][}%#]\}|_%>)$/)];

/** Finds where a marker can stand without changing what a file means. */
export class Placer {
  private fileNames?: Promise<FileNames>;
  private engine?: Promise<void>;
  private readonly tokenizers = new Map<Language, Promise<Tokenizer>>();

  constructor(private readonly read: ReadSyntaxFile) {}

  async place(request: PlacementRequest): Promise<Placement | Refusal> {
    const whole = Source.of(request.text);
    const magic = request.isCell ? cellMagic(whole) : undefined;
    const language = magic ? magic.language : identify(request, whole, await this.knownNames());
    if (!language) return 'unknown-format';
    if (language.comments.length === 0) return 'no-comments';

    const headLength = magic?.lineCount ?? (language.hasNoFrontMatter ? 0 : frontMatterLength(whole));
    const source = new Source(whole.lines.map((text, index) => (index < headLength ? '' : text)));
    const judge = await (language.template
      ? this.templateJudge(language, source, request.path)
      : this.judge(language, source));
    const first = firstFreeLine(source, headLength);
    const wanted = Math.max(first, Math.min(request.line, source.lines.length - 1));
    for (const line of linesToTry(wanted, first, source.lines.length)) {
      const style = judge(line);
      if (style) return { line, style };
    }
    return 'no-safe-line';
  }

  private async judge(language: Language, source: Source): Promise<Judge> {
    const tokenizer = await this.tokenizerOf(language);
    const rules = [DIRECTIVES, ...(language.ignoresBackslash ? [] : [BACKSLASH]), ...(language.rules ?? [])];
    const prohibitions = rules.map((rule) => rule(source));
    const indentationAt =
      language.parse?.(source) ?? ((line) => (language.isUnindented ? '' : source.indentationAt(line)));

    return (line) => {
      const indentation = prohibitions.some((forbids) => forbids(line)) ? undefined : indentationAt(line);
      if (indentation === undefined) return undefined;
      const styles = language.comments.map((comment) => ({ ...comment, open: indentation + comment.open }));
      if (!tokenizer) return styles[0];

      const scopesOf = (style: CommentStyle): string[] => {
        const text = markerLine(style, '0');
        return tokenizer.scopesAt(source, line, text, text.indexOf(MARKER_PREFIX));
      };
      // Even a bare marker would be a comment inside another one, which the new one's end might close.
      if (scopesOf({ open: indentation, close: '' }).some(isComment)) return undefined;
      return styles.find((style) => {
        const scopes = scopesOf(style);
        if (scopes.some((scope) => scope.startsWith('meta.jsx.children')) && style.close && splitsText(source, line))
          return false;
        return scopes.some(isComment) && !scopes.some((scope) => isUnsafe(scope, language));
      });
    };
  }

  /** A template's comment leaves a blank line in its output, which is harmless wherever a comment would be. */
  private async templateJudge(language: Language, source: Source, path: string): Promise<Judge> {
    const {
      comments: [comment],
      template,
      isUnindented,
    } = language;
    if (!template || !comment) return () => undefined;
    const isInTag = inside(template.tags)(source);
    const output = source.masked(
      template.tags,
      (tag) => (/^(\{\{|<%=|<\?=)(?![-~\s]*[#/!])/.test(tag) ? 'x' : '') + blank(tag),
    );
    const html = LANGUAGES.get('html');
    const named = identify({ path: path.replace(/\.\w+$/, ''), languageId: '' }, output, await this.knownNames());
    const isUsable = named && !named.template && named.comments.length > 0;
    const outer = (isUsable ? named : /<\/?[a-z!]/i.test(output.text) ? html : undefined) ?? UNKNOWN_OUTPUT;

    const inOutput = await this.judge(outer, output);
    const inCode = template.code && (await this.judge(template.code, onlyTags(source, template.tags)));
    const trims = outer === html ? [] : TRIMMING_TAGS.map((rule) => rule(source));
    return (line) => {
      if (isInTag(line)) return inCode?.(line);
      if (trims.some((forbids) => forbids(line)) || !inOutput(line)) return undefined;
      return { ...comment, open: (isUnindented || outer !== html ? '' : source.indentationAt(line)) + comment.open };
    };
  }

  private tokenizerOf(language: Language): Promise<Tokenizer> | undefined {
    if (language.grammars && !this.tokenizers.has(language)) {
      this.engine ??= Tokenizer.startEngine(this.read);
      this.tokenizers.set(language, Tokenizer.load(language.grammars, this.read, this.engine));
    }
    return this.tokenizers.get(language);
  }

  private knownNames(): Promise<FileNames> {
    return (this.fileNames ??= this.read('fileNames.json').then((bytes) => {
      const lists = JSON.parse(new TextDecoder().decode(bytes)) as Record<keyof FileNames, [string, string][]>;
      return {
        names: new Map(lists.names),
        suffixes: new Map(lists.suffixes),
        interpreters: new Map(lists.interpreters),
      };
    }));
  }
}

/** Upwards from the wanted line; then downwards, for a file whose top must stay first. */
function* linesToTry(wanted: number, first: number, lineCount: number): Generator<number> {
  for (let line = wanted; line >= first; line--) yield line;
  for (let line = wanted + 1; line <= lineCount; line++) yield line;
}

function isComment(scope: string): boolean {
  return scope === 'comment' || scope.startsWith('comment.');
}

function isUnsafe(scope: string, { unsafeScopes = UNSAFE_SCOPES }: Language): boolean {
  return unsafeScopes.test(scope);
}

/** JSX joins two lines of text with a space, but not across a comment. */
function splitsText(source: Source, line: number): boolean {
  return !/[>}]$/.test(source.textAbove(line).trimEnd()) && !/^[<{]/.test(source.textFrom(line).trimStart());
}

function onlyTags(source: Source, tags: RegExp): Source {
  let [text, end] = ['', 0];
  for (const { 0: tag, index } of source.text.matchAll(tags)) {
    text += blank(source.text.slice(end, index)) + tag.replace(/^<\?(php|=)?/i, blank).replace(/\?>$/, '; ');
    end = index + tag.length;
  }
  return new Source((text + blank(source.text.slice(end))).split('\n').slice(0, source.lines.length));
}
