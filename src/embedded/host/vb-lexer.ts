// Splits VB.NET into statements, each a list of tokens in which brackets are nested.
import type { Span } from '../../syntax/tokens';

export interface VbToken extends Span {
  kind: 'word' | 'string' | 'symbol' | 'group';
  /** In lower case. For a group it is the opening bracket, and for a string its prefix and quote. */
  word: string;
  /** What a group holds. For an interpolated string, a group for each interpolation. */
  inner: VbToken[];
}

export interface VbText {
  statements: VbToken[][];
  comments: Span[];
  faults: Span[];
}

const TOKEN =
  /(?<blank>[^\S\r\n]+|_[ \t]*(?:'[^\r\n]*)?(?:\r\n?|\n))|(?<newline>\r\n?|\n)|(?<comment>(?:'|REM\b)[^\r\n]*)|(?<string>\$?")|(?<word>#?[\p{L}\d_]+|\[\w+\])|[&+\-*/:]=|<>|\?\.|[^]/iuy;
/** A line that ends in one of these goes on. */
const CONTINUES = new Set('& + - * / = &= += , . := <> and andalso or orelse'.split(' '));
const CLOSERS: Record<string, string> = { '(': ')', '{': '}' };

class VbLexer {
  readonly comments: Span[] = [];
  readonly faults: Span[] = [];
  position = 0;

  constructor(private readonly text: string) {}

  /** Reads up to a closing bracket, or without one, to the end of the statement. */
  tokens(closer?: string): VbToken[] {
    const tokens: VbToken[] = [];
    const first = this.position;
    while (this.position < this.text.length) {
      const start = (TOKEN.lastIndex = this.position);
      const { 0: written = ' ', groups = {} } = TOKEN.exec(this.text) ?? {};
      this.position += written.length;
      const word = written.toLowerCase();
      if (groups.comment) this.comments.push({ start, end: this.position });
      if (groups.blank ?? groups.comment) continue;
      if (word === closer) return tokens;
      if (groups.newline) {
        if (!closer && !CONTINUES.has(tokens.at(-1)?.word ?? '')) return tokens;
        continue;
      }
      const closedBy = Object.hasOwn(CLOSERS, word) ? CLOSERS[word] : undefined;
      const inner = groups.string ? this.string(start, word === '$"') : closedBy ? this.tokens(closedBy) : [];
      const kind = groups.string ? 'string' : closedBy ? 'group' : groups.word ? 'word' : 'symbol';
      tokens.push({ kind, word, inner, start, end: this.position });
    }
    if (closer) this.faults.push({ start: first, end: this.position });
    return tokens;
  }

  private string(start: number, isInterpolated: boolean): VbToken[] {
    const interpolations: VbToken[] = [];
    const stop = isInterpolated ? /""|\{\{|["{]/g : /""?/g;
    for (;;) {
      stop.lastIndex = this.position;
      const found = stop.exec(this.text);
      this.position = found ? stop.lastIndex : this.text.length;
      if (!found) this.faults.push({ start, end: this.position });
      if (!found || found[0] === '"') return interpolations;
      if (found[0] !== '{') continue;
      const inner = this.tokens('}');
      interpolations.push({ kind: 'group', word: '{', inner, start: found.index, end: this.position });
    }
  }
}

/** Splits tokens at each of the separators. */
export function split(tokens: readonly VbToken[], ...separators: string[]): VbToken[][] {
  const parts: VbToken[][] = [[]];
  for (const token of tokens) {
    if (separators.includes(token.word)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

export function lexVb(text: string): VbText {
  const lexer = new VbLexer(text);
  const statements: VbToken[][] = [];
  while (lexer.position < text.length) {
    const line = lexer.tokens();
    // In a one-line If, what follows a colon belongs to the branch.
    statements.push(...(line[0]?.word === 'if' ? [line] : split(line, ':')).filter((each) => each.length > 0));
  }
  return { statements, comments: lexer.comments, faults: lexer.faults };
}
