import { wordSet } from '../dialect/words';
import { charCodesOf } from './char-codes';
import { objectList } from './object-list';
import { nextHash, spelled, spelledIn, type Spelled } from './spellings';
import { bracketedNameEnd } from './square-bracket';
import { HOLE, type Comment, type Lexed, type Span, type Token, type TokenKind } from './tokens';

const TEMPLATE = String.raw`\$\{[^}\r\n]{0,200}\}|\$\$[\w.]+\$\$|\$\(\w+\)|\{\{[^}\r\n]{0,200}\}\}|\{\?[^}\r\n]{1,200}\}|\{\d+(?:[,:][^{}\r\n]{0,40})?\}|\{[A-Za-z_][\w.]*\}|${HOLE}`;
/** A template's placeholder may be part of a name, as in `${prefix}_ORDERS`. */
const TEMPLATED = new RegExp(String.raw`(?:${TEMPLATE})(?:${TEMPLATE}|\w)*`, 'y');
const PLACEHOLDER = /\[%\d+\]|\$\[[^\]\r\n]{0,200}\]|\?|[:$]\d+|&&?[A-Za-z_]\w*/y;
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /\|\||:=|::|=>|<>|<=|>=|![=<>]|\^=|==|\.\.\.?|[+\-*/]=|[^]/uy;
const ODD_SPACE = /[\u00a0\u1680\u2000-\u200d\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]/;
const LINE_END = /[\r\n]|$/g;
const COMMENT_MARK = /\/\*|\*\//g;
const GO_ALONE = /[ \t]*(?:\d+[ \t]*)?;?[ \t]*(?:[\r\n]|--|\/\*|$)/y;
const TYPOGRAPHIC = /[‘’][^‘’'\r\n]*[‘’']|[“”„][^“”"\r\n]*[“”"]/y;
const MACRO = /##(?:ifdef\s+HANA_CLOUD|else|endif)\b/iy;
const MACRO_BRANCH_END = /##(?:else|endif)\b/gi;
const FOREIGN_END = /\bEND(?=\s*(?:;|$))/gi;
const FOREIGN_LANGUAGES = wordSet('RLANG LLANG GRAPH');
/** The tokens of `name DECIMAL(19, 6) ARRAY`. */
const ARRAY_DECLARATION = 8;
const BEFORE_COLUMN = wordSet(', . AS SELECT');

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isForeignLetter(code: number): boolean {
  return /[\p{L}\p{M}\p{N}]/u.test(String.fromCharCode(code));
}

function isLetter(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || code === 95 || (code > 127 && isForeignLetter(code));
}

/** By character code. */
const ASCII_IN_WORD = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(isLetter(code) || isDigit(code) || code === 35),
);

class Lexer implements Lexed {
  readonly tokens = objectList<Token>();
  readonly comments: Comment[] = [];
  readonly oddSpaces: Span[] = [];
  private readonly codes: Uint16Array;
  private offset = 0;
  private previous: Token | undefined = undefined;
  private startsLine = true;
  private depth = 0;
  /** Above this bracket depth we are in a JSON object or a plan operator, where `[` always opens a list. */
  private listDepth = Infinity;
  /** Words that may name an array, which can be indexed without its colon. */
  private readonly arrays = new Set<string>();
  private foreignBodyFollows = false;
  private commentsMayNest = true;

  constructor(
    private readonly text: string,
    private readonly cloud: boolean,
  ) {
    this.codes = charCodesOf(text);
  }

  run(): void {
    const { text, codes } = this;
    for (let offset = 0; offset < text.length;) {
      const code = codes[offset] ?? 0;
      // 26 is the Ctrl-Z with which DOS tools end a file.
      if (code === 32 || code === 9 || code === 11 || code === 12 || code === 26) offset++;
      else if (code === 10 || code === 13) {
        offset++;
        this.startsLine = true;
      } else {
        this.offset = offset;
        if (isLetter(code)) this.word();
        else if (code === 34) this.quotedName();
        else if (code === 44) this.add('symbol', ',', ',', offset + 1);
        else if (code === 46) this.dot();
        else if (code === 40 || code === 41) this.symbol();
        else this.other(code);
        ({ offset } = this);
      }
    }
    this.offset = text.length;
    this.push('eof', text.length);
  }

  private add(kind: TokenKind, text: string, word: string, end: number, name?: Spelled): Token {
    const token = { kind, text, word, start: this.offset, end, startsLine: this.startsLine, spelled: name };
    this.tokens.push(token);
    this.previous = token;
    this.offset = end;
    this.startsLine = false;
    return token;
  }

  private push(kind: TokenKind, end: number): Token {
    return this.add(kind, this.text.slice(this.offset, end), '', end);
  }

  private comment(kind: Comment['kind'], end: number): void {
    const text = this.text.slice(this.offset, end);
    this.comments.push({ kind, text, start: this.offset, end });
    this.startsLine ||= kind === 'block' && /[\r\n]/.test(text);
    this.offset = end;
  }

  /** The end of the pattern's match, or -1. */
  private match(pattern: RegExp, from = this.offset): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  private take(kind: TokenKind, pattern: RegExp): boolean {
    const end = this.match(pattern);
    if (end >= 0) this.push(kind, end);
    return end >= 0;
  }

  private find(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }

  private wordEnd(from: number): number {
    const { text } = this;
    for (let end = from; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (isLetter(code) || isDigit(code) || code === 35) continue;
      if (code !== 36 || /[{[$(]/.test(text.charAt(end + 1))) return end;
    }
    return text.length;
  }

  /** The character code at an offset, or 0 at the end. */
  private codeAt(offset: number): number {
    return this.codes[offset] ?? 0;
  }

  private word(): void {
    const { text, codes, offset } = this;
    let end = offset;
    let hash = 0;
    let code = codes[end] ?? 0;
    do {
      hash = nextHash(hash, code);
      code = codes[++end] ?? 0;
    } while (code < 128 && ASCII_IN_WORD[code] === 1);
    if (code > 122 || code === 36 || code === 39) this.unusualWord(this.wordEnd(end));
    else this.addWord(spelledIn(text, codes, offset, end, hash), end);
  }

  /** A word that may hold more than ASCII, be the prefix of a string, or go on with a placeholder. */
  private unusualWord(end: number): void {
    const written = this.text.slice(this.offset, end);
    const templateEnd = this.match(TEMPLATED, end);
    if (this.text[end] === "'" && /^[nx]$/i.test(written)) this.delimited('string', end);
    else if (templateEnd >= 0) this.push('placeholder', templateEnd);
    else this.addWord(spelled(written), end);
  }

  private addWord(name: Spelled, end: number): void {
    const previous = this.previous?.word ?? '';
    const token = this.add('word', name.text, name.word, end, name);
    if (token.word === 'GO' && token.startsLine && !BEFORE_COLUMN.has(previous) && this.match(GO_ALONE) >= 0) {
      token.kind = 'go';
      token.word = '';
      token.spelled = undefined;
    } else if (previous === 'LANGUAGE') this.foreignBodyFollows = FOREIGN_LANGUAGES.has(token.word);
    else if (token.word === 'ARRAY')
      for (const { word } of this.tokens.slice(-ARRAY_DECLARATION)) this.arrays.add(word);
    else if (this.foreignBodyFollows && token.word === 'BEGIN') {
      this.foreignBodyFollows = false;
      this.push('foreign', this.find(FOREIGN_END, end));
    }
  }

  private quotedName(): void {
    const { text, codes, offset } = this;
    let close = offset + 1;
    let hash = 0;
    for (let code; close < text.length && (code = codes[close] ?? 0) !== 34; close++) hash = nextHash(hash, code);
    if (close === text.length || this.codeAt(close + 1) === 34) this.delimited('quoted', offset);
    else {
      const name = spelledIn(text, codes, offset + 1, close, hash);
      this.add('quoted', name.quoted, '', close + 1, name);
    }
  }

  private dot(): void {
    const next = this.codeAt(this.offset + 1);
    if (next === 46) this.symbol();
    else if (isDigit(next) && !this.touchesOperand()) this.take('number', NUMBER);
    else this.add('symbol', '.', '.', this.offset + 1);
  }

  private delimited(kind: TokenKind, open: number): void {
    const { text, codes } = this;
    const quote = codes[open];
    for (let end = open + 1; end < text.length;) {
      if (codes[end++] !== quote) continue;
      if (codes[end] === quote) end++;
      else {
        this.push(kind, end);
        return;
      }
    }
    this.push('unclosed', text.length);
  }

  private blockComment(): void {
    const close = this.text.indexOf('*/', this.offset + 2);
    if (close < 0) {
      this.push('unclosed', this.text.length);
      return;
    }
    const opensAnother = this.commentsMayNest && this.text.slice(this.offset + 2, close).includes('/*');
    this.comment('block', (opensAnother ? this.nestedCommentEnd() : undefined) ?? close + 2);
  }

  /** Comments nest in T-SQL and not in HANA. They are read as nested only if a closing mark would be left over. */
  private nestedCommentEnd(): number | undefined {
    let depth = 0;
    for (let end = this.match(COMMENT_MARK); end >= 0; end = this.match(COMMENT_MARK, end)) {
      depth += this.text[end - 1] === '*' ? 1 : -1;
      if (depth > 0) continue;
      const tail = this.text.slice(this.text.lastIndexOf('*/', end - 3), end);
      if (!/--[^\r\n]*$/.test(tail)) return end;
      break;
    }
    this.commentsMayNest = false;
    return undefined;
  }

  private macro(end: number): void {
    const directive = this.text.slice(this.offset + 2, this.offset + 4).toLowerCase();
    const skips = directive === (this.cloud ? 'el' : 'if');
    this.comment('macro', skips ? this.find(MACRO_BRANCH_END, end) : end);
  }

  private touchesOperand(): boolean {
    const { previous } = this;
    return previous?.end === this.offset && (previous.kind !== 'symbol' || previous.word === ')');
  }

  private other(code: number): void {
    const { text, offset } = this;
    const char = text.charAt(offset);
    const next = text.charAt(offset + 1);
    switch (char) {
      case ';':
        this.add('symbol', ';', ';', offset + 1);
        return;
      case "'":
        this.delimited('string', offset);
        return;
      case '`':
        this.delimited('quoted', offset);
        return;
      case '-':
        if (next !== '-') break;
        this.comment('line', this.find(LINE_END, offset));
        return;
      case '/':
        if (next !== '*') break;
        this.blockComment();
        return;
      case '#': {
        const end = this.match(MACRO);
        if (end >= 0) this.macro(end);
        else this.word();
        return;
      }
      case '@': {
        const end = this.wordEnd(offset + (next === '@' ? 2 : 1));
        if (text[end - 1] === '@') break;
        this.push('variable', end);
        return;
      }
      case ':':
        if (next === '"') this.delimited('variable', offset + 1);
        else if (isLetter(next.charCodeAt(0))) this.push('variable', this.wordEnd(offset + 1));
        else if (this.depth > this.listDepth || !this.take('placeholder', PLACEHOLDER)) break;
        return;
      case '[': {
        if (this.take('placeholder', PLACEHOLDER)) return;
        const { previous } = this;
        const indexes = previous?.kind === 'word' && previous.end === offset && this.arrays.has(previous.word);
        const end = indexes || this.depth > this.listDepth ? -1 : bracketedNameEnd(text, offset, this.tokens);
        if (end < 0) break;
        this.push('quoted', end);
        return;
      }
      case '&':
        if (this.touchesOperand() || !this.take('placeholder', PLACEHOLDER)) break;
        return;
      case '$':
      case '{':
      case '?':
      case HOLE:
        if (!this.take('placeholder', TEMPLATED) && !this.take('placeholder', PLACEHOLDER)) break;
        return;
      default:
        if (isDigit(code) && this.take('number', NUMBER)) return;
        if (code > 127 && this.pasted(char)) return;
    }
    this.symbol();
  }

  /** Characters that come with text copied from a document or a web page. */
  private pasted(char: string): boolean {
    if (!ODD_SPACE.test(char)) return this.take('‘’'.includes(char) ? 'string' : 'quoted', TYPOGRAPHIC);
    const last = this.oddSpaces.at(-1);
    if (last?.end === this.offset) last.end = ++this.offset;
    else this.oddSpaces.push({ start: this.offset, end: ++this.offset });
    return true;
  }

  private symbol(): void {
    const { text, offset, previous } = this;
    const code = this.codeAt(offset);
    const isSingle = code === 40 || code === 41 || (code < 128 && this.codeAt(offset + 1) === 32);
    const end = isSingle ? offset + 1 : this.match(SYMBOL);
    const word = end === offset + 1 ? text.charAt(offset) : spelled(text.slice(offset, end)).text;
    this.add('symbol', word, word, end);
    if (word === '(' || word === '{') {
      if (word === '{' || previous?.word.startsWith('CE_')) this.listDepth = Math.min(this.listDepth, this.depth);
      this.depth++;
    } else if ((word === ')' || word === '}') && --this.depth <= this.listDepth) this.listDepth = Infinity;
  }
}

/** `cloud` picks the branch of `##ifdef HANA_CLOUD`. */
export function tokenize(text: string, cloud = false): Lexed {
  const lexer = new Lexer(text, cloud);
  lexer.run();
  return { tokens: lexer.tokens, comments: lexer.comments, oddSpaces: lexer.oddSpaces };
}
