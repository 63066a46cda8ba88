// Builds the commonest nodes. Written out whole, they are smaller than those of `Parser.node`, and made much faster.
import { typeNumber } from './node-types';
import type {
  Expression,
  Identifier,
  Literal,
  NameRole,
  NodeOf,
  ObjectName,
  Query,
  Quote,
  Source,
  When,
} from './nodes';
import type { Fields, Parser } from './parser';
import type { Spelled } from './spellings';
import type { Span } from './tokens';

const IDENTIFIER = typeNumber('Identifier');
const OBJECT_NAME = typeNumber('ObjectName');
const COLUMN_REFERENCE = typeNumber('ColumnReference');
const LITERAL = typeNumber('Literal');
const BINARY = typeNumber('Binary');
const PARENTHESIZED = typeNumber('Parenthesized');
const FUNCTION_CALL = typeNumber('FunctionCall');
const WHEN = typeNumber('When');
const CASE = typeNumber('Case');
const SELECT_ITEM = typeNumber('SelectItem');
const TABLE_REFERENCE = typeNumber('TableReference');
const JOIN = typeNumber('Join');
const FROM = typeNumber('From');
const FILTER = typeNumber('Filter');
const SELECT = typeNumber('Select');
const QUERY = typeNumber('Query');
const SUBQUERY = typeNumber('Subquery');

export function identifierNode(
  { tree, end }: Parser,
  start: number,
  { text, word }: Spelled,
  quote: Quote,
  role: NameRole,
): NodeOf<'Identifier'> {
  return tree.add(IDENTIFIER, {
    type: 'Identifier',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    name: text,
    upperCase: word,
    quote,
    role,
  });
}

export function objectNameNode(
  { tree, end }: Parser,
  start: number,
  path: ObjectName['path'],
  name: Identifier,
  member: string | undefined,
): NodeOf<'ObjectName'> {
  return tree.add(OBJECT_NAME, {
    type: 'ObjectName',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    path,
    name,
    member,
  });
}

export function columnNode(
  { tree, end }: Parser,
  start: number,
  path: Identifier[],
  column: Identifier,
): NodeOf<'ColumnReference'> {
  return tree.add(COLUMN_REFERENCE, {
    type: 'ColumnReference',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    path,
    column,
  });
}

export function literalNode(
  { tree, end }: Parser,
  start: number,
  kind: Literal['kind'],
  value: string,
): NodeOf<'Literal'> {
  return tree.add(LITERAL, {
    type: 'Literal',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    kind,
    value,
  });
}

export function binaryNode(
  { tree, end }: Parser,
  start: number,
  left: Expression,
  operator: string,
  operatorSpan: Span,
  right: Expression,
): NodeOf<'Binary'> {
  return tree.add(BINARY, {
    type: 'Binary',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    operator,
    operatorSpan,
    left,
    right,
    chainTop: undefined,
  });
}

export function parenthesizedNode(
  { tree, end }: Parser,
  start: number,
  expression: Expression,
): NodeOf<'Parenthesized'> {
  return tree.add(PARENTHESIZED, {
    type: 'Parenthesized',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    expression,
  });
}

export function callNode(
  { tree, end }: Parser,
  start: number,
  { name, callee, args, distinct, clauses, orderBy, withinGroup, over }: Fields<'FunctionCall'>,
): NodeOf<'FunctionCall'> {
  return tree.add(FUNCTION_CALL, {
    type: 'FunctionCall',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    name,
    callee,
    args,
    distinct,
    clauses,
    orderBy,
    withinGroup,
    over,
  });
}

export function whenNode({ tree, end }: Parser, start: number, test: Expression, result: Expression): NodeOf<'When'> {
  return tree.add(WHEN, {
    type: 'When',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    test,
    result,
  });
}

export function caseNode(
  { tree, end }: Parser,
  start: number,
  subject: Expression | undefined,
  branches: When[],
  otherwise: Expression | undefined,
): NodeOf<'Case'> {
  return tree.add(CASE, {
    type: 'Case',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    subject,
    branches,
    otherwise,
  });
}

export function selectItemNode(
  { tree, end }: Parser,
  start: number,
  expression: Expression,
  alias: Identifier | undefined,
): NodeOf<'SelectItem'> {
  return tree.add(SELECT_ITEM, {
    type: 'SelectItem',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    expression,
    alias,
  });
}

export function tableNode(
  { tree, end }: Parser,
  start: number,
  { source, alias, columns, clauses }: Fields<'TableReference'>,
): NodeOf<'TableReference'> {
  return tree.add(TABLE_REFERENCE, {
    type: 'TableReference',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    source,
    alias,
    columns,
    clauses,
  });
}

export function joinNode(
  { tree, end }: Parser,
  start: number,
  { kind, keywords, left, right, on }: Fields<'Join'>,
): NodeOf<'Join'> {
  return tree.add(JOIN, {
    type: 'Join',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    kind,
    keywords,
    left,
    right,
    on,
    chainTop: undefined,
  });
}

export function fromNode({ tree, end }: Parser, start: number, sources: Source[]): NodeOf<'From'> {
  return tree.add(FROM, {
    type: 'From',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    sources,
  });
}

export function filterNode({ tree, end }: Parser, start: number, condition: Expression): NodeOf<'Filter'> {
  return tree.add(FILTER, {
    type: 'Filter',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    condition,
  });
}

export function selectNode(
  { tree, end }: Parser,
  start: number,
  { top, distinct, items, into, from, where, groupBy, having }: Fields<'Select'>,
): NodeOf<'Select'> {
  return tree.add(SELECT, {
    type: 'Select',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    top,
    distinct,
    items,
    into,
    from,
    where,
    groupBy,
    having,
  });
}

export function queryNode(
  { tree, end }: Parser,
  start: number,
  { ctes, body, orderBy, limit, clauses }: Fields<'Query'>,
): NodeOf<'Query'> {
  return tree.add(QUERY, {
    type: 'Query',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    ctes,
    body,
    orderBy,
    limit,
    clauses,
  });
}

export function subqueryNode({ tree, end }: Parser, start: number, query: Query): NodeOf<'Subquery'> {
  return tree.add(SUBQUERY, {
    type: 'Subquery',
    start,
    end,
    parent: undefined,
    children: tree.childrenFrom(start),
    ordinal: tree.count,
    query,
  });
}
