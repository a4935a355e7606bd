import type { CommentStyle } from '../markers/comment';
import type { Rule } from './rules';
import type { Source } from './source';

export interface Language {
  /** Its names in GitHub's Linguist, which knows the names of its files. */
  linguist?: string[];
  /** Other ids that an editor has for it, beside its key in the table. */
  ids?: string[];
  /** The first that the grammar reads as a comment at that place is used. None for a format that has no comments. */
  comments: CommentStyle[];
  /** TextMate grammars: its own, then those of the languages inside it. */
  grammars?: string[];
  /** Scopes in which a comment is not only a comment, if they are others than strings and embedded text. */
  unsafeScopes?: RegExp;
  rules?: Rule[];
  /** A last backslash is taken to continue a line, unless this is set. */
  ignoresBackslash?: true;
  /** An indented comment would be something else. */
  isUnindented?: true;
  /** A first line of `---` is part of the language. */
  hasNoFrontMatter?: true;
  /** For a language with a real parser: the indentation with which a comment above `line` changes nothing, if any. */
  parse?: (source: Source) => (line: number) => string | undefined;
  /** Set for a template, whose text around the tags is in another language. */
  template?: {
    /** Each tag, and each stretch that the template takes as it stands. */
    tags: RegExp;
    /** The language inside the tags, if a marker may go there. */
    code?: Language;
  };
}
