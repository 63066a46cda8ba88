import type { Spelled } from './spellings';

/** A half-open range of UTF-16 offsets in the text. */
export interface Span {
  start: number;
  end: number;
}

export type TokenKind =
  | 'word'
  /** A name between double quotes, brackets, backticks or typographic quotes. */
  | 'quoted'
  | 'string'
  | 'number'
  /** `:name`, `@name` or `@@name`. */
  | 'variable'
  | 'placeholder'
  | 'symbol'
  /** T-SQL's `GO` on a line of its own. */
  | 'go'
  /** The body of a routine in R, L or GRAPH. */
  | 'foreign'
  /** A string, name or comment that is never closed. */
  | 'unclosed'
  | 'eof';

export interface Token extends Span {
  kind: TokenKind;
  text: string;
  /** What the grammar compares: a word in upper case, or a symbol. Empty for the other kinds. */
  word: string;
  /** Whether this is the first token on its line. */
  startsLine: boolean;
  /** @internal Set for a word, and for a name in double quotes that holds none itself. */
  spelled: Spelled | undefined;
}

export interface Comment extends Span {
  /** `macro` is a `##ifdef` directive, with the branch that the target skips. */
  kind: 'line' | 'block' | 'macro';
  text: string;
}

/** Tokens and comments in order. Only white space lies between them, so together they give back the text. */
export interface Lexed {
  /** The last one has the kind `eof`. */
  tokens: Token[];
  comments: Comment[];
  /** No-break and zero-width spaces outside strings, names and comments. */
  oddSpaces: Span[];
}

/** Stands for text that is only known at run time, in SQL that is assembled from strings. */
export const HOLE = '\uE000';
