import { statements } from './grammar/bodies';
import { dataType } from './grammar/columns';
import { expression } from './grammar/expressions';
import { query } from './grammar/queries';
import { source } from './grammar/sources';
import { statement } from './grammar/statements';
import { tokenize } from './lexer';
import { typeNumber } from './node-types';
import type { Script, Statement } from './nodes';
import { NestingError, Parser, type Grammar, type SyntaxProblem } from './parser';
import type { Lexed, Token } from './tokens';
import { TreeBuilder, type NodeList } from './tree-builder';

const GRAMMAR: Grammar = { expression, dataType, query, source, statement };

export interface Tree extends Lexed {
  text: string;
  root: Script;
  list: NodeList;
  problems: SyntaxProblem[];
  /** Set if the text was not parsed at all; the root is then empty. */
  unread?: 'xs-classic' | 'too-deep';
}

/** XS classic describes a table or a view in properties, such as `table.schemaName = "S";`. */
function isPropertyFile(tokens: readonly Token[]): boolean {
  if (tokens[1]?.word !== '.' && tokens[1]?.word !== '=') return false;
  const head = tokens.slice(0, 4).map((token) => token.word || token.text.charAt(0));
  return /^(?:TABLE \. \w+ =|(?:SCHEMA|SCHEMA_NAME|QUERY) = ")/.test(head.join(' '));
}

function atEnd(p: Parser): boolean {
  return p.token.kind === 'eof';
}

function treeOf(
  text: string,
  { tokens, comments, oddSpaces }: Lexed,
  problems: SyntaxProblem[],
  builder = new TreeBuilder(),
  statements: Statement[] = [],
): Tree {
  const root = builder.add(typeNumber('Script'), {
    type: 'Script',
    start: 0,
    end: text.length,
    parent: undefined,
    children: builder.childrenFrom(0),
    ordinal: builder.count,
    statements,
  });
  return { text, tokens, comments, oddSpaces, root, list: builder.finish(), problems };
}

/** Never throws: what cannot be read is listed in `problems`. `cloud` picks the branch of `##ifdef HANA_CLOUD`. */
export function parse(text: string, cloud = false): Tree {
  const lexed = tokenize(text, cloud);
  if (isPropertyFile(lexed.tokens)) return { ...treeOf(text, lexed, []), unread: 'xs-classic' };
  const p = new Parser(lexed.tokens, GRAMMAR);
  try {
    return treeOf(text, lexed, p.problems, p.tree, statements(p, atEnd));
  } catch (error) {
    if (!(error instanceof NestingError) && !(error instanceof RangeError)) throw error;
    const { start, end } = p.token;
    return { ...treeOf(text, lexed, [{ start, end, message: new NestingError().message }]), unread: 'too-deep' };
  }
}
