import { statements } from './grammar/bodies';
import { dataType } from './grammar/columns';
import { expression } from './grammar/expressions';
import { query } from './grammar/queries';
import { source } from './grammar/sources';
import { statement } from './grammar/statements';
import { tokenize } from './lexer';
import type { Script } from './nodes';
import { NestingError, Parser, type Grammar, type SyntaxProblem } from './parser';
import type { Lexed, Token } from './tokens';

const GRAMMAR: Grammar = { expression, dataType, query, source, statement };

export interface Tree extends Lexed {
  text: string;
  root: Script;
  /** The tree has no more nodes than this. */
  capacity: number;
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

/** Never throws: what cannot be read is listed in `problems`. `cloud` picks the branch of `##ifdef HANA_CLOUD`. */
export function parse(text: string, cloud = false): Tree {
  const { tokens, comments, oddSpaces } = tokenize(text, cloud);
  const root: Script = {
    type: 'Script',
    start: 0,
    end: text.length,
    parent: undefined,
    children: [],
    ordinal: 0,
    statements: [],
  };
  const tree: Tree = { text, tokens, comments, oddSpaces, root, capacity: 1, problems: [] };
  if (isPropertyFile(tokens)) return { ...tree, unread: 'xs-classic' };
  const p = new Parser(tokens, GRAMMAR);
  try {
    root.statements = statements(p, atEnd);
  } catch (error) {
    if (!(error instanceof NestingError) && !(error instanceof RangeError)) throw error;
    const { start, end } = p.token;
    return { ...tree, problems: [{ start, end, message: new NestingError().message }], unread: 'too-deep' };
  }
  root.children = root.statements;
  for (const child of root.children) child.parent = root;
  tree.capacity += p.nodeCount;
  tree.problems = p.problems;
  return tree;
}
