import { wordSet } from '../dialect/words';
import { STATEMENT_STARTS, STRUCTURAL } from './keywords';
import type { Token } from './tokens';

const NAME = /\[(?:[^\]\r\n]|\]\])+\]/y;
const BLANKS_AND_COMMENTS = String.raw`\s*(?:(?:--[^\r\n]*[\r\n]|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/)\s*)*`;
const ASSIGNED = new RegExp(`${BLANKS_AND_COMMENTS}:?=`, 'y');
const PATH_GOES_ON = new RegExp(`${BLANKS_AND_COMMENTS}[.:]`, 'y');
const LIST_OR_INDEX = /^\[\s*(?:[:{[]|'.*'\s*\]$|"[^"]*"\s*[,\]]|\d+\s*,[\d\s,]+\]$)/;
const BEFORE_NAME = wordSet('BY LIKE TOP PERCENT OUTPUT');

function followedBy(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** Whether the tokens end in `:name` or `:name.field`. */
function endsInVariable(tokens: Token[]): boolean {
  const root = tokens.at(-2)?.word === '.' ? tokens.at(-3) : tokens.at(-1);
  return root?.kind === 'variable' && root.text.startsWith(':');
}

function isName(token: Token): boolean {
  if (token.kind === 'quoted') return token.text.startsWith('"');
  const { word } = token;
  return token.kind === 'word' && !STRUCTURAL.has(word) && !STATEMENT_STARTS.has(word) && !BEFORE_NAME.has(word);
}

/**
 * `[` opens a name in T-SQL, and an index, an array or an association filter in HANA. Returns the end of the name, or
 * -1 for the symbol. The lexer has to decide, because a name may hold a quote or two hyphens.
 */
export function bracketedNameEnd(text: string, start: number, before: Token[]): number {
  if (!followedBy(NAME, text, start)) return -1;
  const end = NAME.lastIndex;
  const content = text.slice(start, end);
  const previous = before.at(-1);
  if (LIST_OR_INDEX.test(content)) return -1;
  if (!previous) return end;
  const touches = previous.end === start;
  if (endsInVariable(before) && (touches || /^\[[\d\s]+\]$/.test(content))) return -1;
  const isFilter = /[=<>]|\sJOIN\]$/i.test(content);
  if (previous.word === ')' && isFilter && followedBy(PATH_GOES_ON, text, end)) return -1;
  if (!isName(previous)) return end;
  if (followedBy(ASSIGNED, text, end)) return -1;
  if (touches && /^\[\d+\]$/.test(content)) return -1;
  return isFilter && followedBy(PATH_GOES_ON, text, end) ? -1 : end;
}
