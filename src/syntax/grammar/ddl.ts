import { wordSet } from '../../dialect/words';
import type {
  AlterTable,
  CreateIndex,
  CreateSequence,
  CreateTable,
  CreateType,
  CreateView,
  Drop,
  NameRole,
  Statement,
} from '../nodes';
import type { Parser } from '../parser';
import { clause, clauses, clauseTable, nothing } from './clauses';
import {
  atConstraint,
  CONSTRAINT,
  keyColumns,
  parenthesizedElements,
  SEQUENCE_OPTIONS,
  tableConstraint,
  tableElements,
} from './columns';
import { columnName, isName, nameList, objectName } from './names';
import { parameters } from './routines';
import { targetTable } from './sources';
import { skipBrackets, skipRun, trailingOptions } from './token-runs';

const TABLE_OPTIONS = wordSet(`
  WITH WITHOUT UNLOAD AUTO NO LOGGING PARTITION GROUP AT ON COMMENT RECORD NUMA PAGE COLUMN DEFAULT PERSISTENT UNUSED SERIES
  USING PRIMARY REPLICA SYNCHRONOUS ASYNCHRONOUS ROW MOVABLE NOT ADD PRELOAD RETENTION ENABLE DISABLE TEXTIMAGE_ON`);
const VIEW_OPTIONS = wordSet('WITH');
const INDEX_OPTIONS = wordSet(`
  ASC DESC FILLFACTOR NOWAIT ONLINE COLUMN PAGE DEFAULT WITH ON INCLUDE WHERE LANGUAGE MIME FUZZY PHRASE CONFIGURATION SEARCH
  FAST TEXT SYNC SYNCHRONOUS ASYNC ASYNCHRONOUS TOKEN SIMILARITY BUILD PARTITION`);
const IF_NOT_EXISTS = clauseTable({ 'IF NOT EXISTS': nothing });
const TSQL_VIEW_OPTIONS = clauseTable({ 'WITH SCHEMABINDING|WITH ENCRYPTION|WITH VIEW_METADATA': nothing });

export function createTable(p: Parser, start: number, modifiers: string[]): CreateTable {
  clause(p, IF_NOT_EXISTS);
  const name = objectName(p, 'table');
  const columns = p.at('(') && !p.atSubquery() ? parenthesizedElements(p) : [];
  const like = p.accept('LIKE') && objectName(p, 'table');
  const query = (p.accept('AS') ?? p.atSubquery()) ? p.grammar.query(p) : undefined;
  if (columns.length === 0 && !like && !query) p.fail('`(`, `AS` or `LIKE`');
  const options = trailingOptions(p, TABLE_OPTIONS);
  const untyped = columns.find(
    (column) => !column.dataType && !column.clauses.some(({ name: option }) => option === 'AS'),
  );
  if (untyped && !query && !options) p.refuse(untyped, `Expected a data type after \`${untyped.name.name}\`.`);
  return p.node('CreateTable', start, { modifiers, name, columns, like, query, options });
}

export function createView(p: Parser, start: number, name = objectName(p, 'table')): CreateView {
  if (p.accept('COMMENT')) p.value();
  const columns = p.at('(') && p.peek().word !== 'IN' ? nameList(p, 'column-definition') : undefined;
  const viewParameters = p.at('(') ? parameters(p) : [];
  clause(p, TSQL_VIEW_OPTIONS);
  p.expect('AS');
  const query = p.grammar.query(p);
  const options = trailingOptions(p, VIEW_OPTIONS);
  return p.node('CreateView', start, { name, columns, parameters: viewParameters, query, options });
}

export function alterView(p: Parser, start: number): Statement {
  const name = objectName(p, 'table');
  if (p.at('AS') || p.at('(') || p.at('WITH', 'SCHEMABINDING')) return createView(p, start, name);
  skipRun(p);
  return p.node('Administration', start, { name: 'ALTER VIEW' });
}

export function createType(p: Parser, start: number): CreateType {
  const name = objectName(p, 'table');
  p.expect('AS');
  if (!p.at('TABLE', '(')) p.fail('`TABLE (`');
  const dataType = p.grammar.dataType(p);
  if (p.acceptAll('SQLSCRIPT', 'SEARCH', 'KEY')) skipBrackets(p);
  return p.node('CreateType', start, { name, dataType });
}

export function createSequence(p: Parser, start: number, verb: CreateSequence['verb']): CreateSequence {
  const name = objectName(p, 'object');
  return p.node('CreateSequence', start, { verb, name, clauses: clauses(p, SEQUENCE_OPTIONS) });
}

export function createIndex(p: Parser, start: number, modifiers: string[]): CreateIndex {
  const name = objectName(p, 'object');
  p.expect('ON');
  const target = targetTable(p, false);
  keyColumns(p);
  return p.node('CreateIndex', start, { modifiers, name, target, options: trailingOptions(p, INDEX_OPTIONS) });
}

/** An `.hdbconstraint` file. */
export function constraintArtifact(p: Parser, start: number): AlterTable {
  objectName(p, 'object');
  p.expect('ON');
  const target = targetTable(p, false);
  if (clauses(p, CONSTRAINT).length === 0) p.fail('`FOREIGN KEY`');
  return p.node('AlterTable', start, { target, columns: [], dropped: [], parenthesized: true });
}

/** What may follow ADD, ALTER or DROP other than a column. */
const NOT_A_COLUMN = wordSet(`
  PARTITION CONSTRAINT PRIMARY FOREIGN UNIQUE CHECK REPLICA SYNCHRONOUS ASYNCHRONOUS SYNC ASYNC SYSTEM PERIOD MASK ASSOCIATION
  ASSOCIATIONS ANNOTATIONS SERIES HISTORY SCHEMA PERSISTENT NUMA UNUSED DEFAULT SESSION ROW LOB RANGE EXPRESSION SOURCE NESTED EMPTY`);
const AFTER_COLUMNS = wordSet('USING ONLINE PRESERVE CASCADE RESTRICT WITH');

function atColumnChange(p: Parser): boolean {
  if (!p.at('ADD') && !p.at('ALTER') && !p.at('DROP')) return false;
  const after = p.peek();
  if (after.word === 'COLUMN') return p.peek(2).word !== 'REPLICA';
  return after.word === '(' || (isName(after) && !NOT_A_COLUMN.has(after.word));
}

export function alterTable(p: Parser, start: number): AlterTable {
  const target = targetTable(p, false);
  const unchanged = { target, columns: [], dropped: [], parenthesized: true };
  if (p.at('ADD') && ['CONSTRAINT', 'PRIMARY', 'FOREIGN', 'UNIQUE', 'CHECK'].includes(p.peek().word)) {
    p.next();
    if (atConstraint(p)) tableConstraint(p);
    return p.node('AlterTable', start, { ...unchanged, options: trailingOptions(p, AFTER_COLUMNS) });
  }
  if (!atColumnChange(p)) {
    const options = trailingOptions(p, new Set([p.token.kind === 'word' ? p.token.word : 'ADD'])) ?? p.fail('a change');
    return p.node('AlterTable', start, { ...unchanged, options });
  }
  const action = p.next();
  const parenthesized = p.at('(');
  p.accept('COLUMN');
  const drops = action.word === 'DROP';
  const dropped = !drops ? [] : parenthesized ? p.group(columnName) : p.list(columnName);
  const columns = drops ? [] : parenthesized ? parenthesizedElements(p) : tableElements(p);
  const options = trailingOptions(p, AFTER_COLUMNS);
  return p.node('AlterTable', start, { target, action, columns, dropped, parenthesized, options });
}

const DROPPED_ROLES: Record<string, NameRole | undefined> = {
  TABLE: 'table',
  VIEW: 'table',
  TYPE: 'table',
  PROCEDURE: 'routine',
  PROC: 'routine',
  FUNCTION: 'routine',
  LIBRARY: 'routine',
  TRIGGER: 'object',
  SEQUENCE: 'object',
  INDEX: 'object',
  SYNONYM: 'object',
  SCHEMA: 'schema',
};
const DROP_OPTIONS = clauseTable({
  'CASCADE|RESTRICT|ONLINE|WITH REMOTE': nothing,
  ON: (p) => objectName(p, 'table'),
});

/** Undefined for the objects that only administrators drop. */
export function drop(p: Parser): Drop | undefined {
  const kind = p.peek().word;
  const role = DROPPED_ROLES[kind];
  if (!role || (kind === 'SCHEMA' && p.peek(2).word === 'SYNONYM')) return undefined;
  const { start } = p.next();
  p.next();
  const ifExists = p.acceptAll('IF', 'EXISTS');
  const names = p.list(() => objectName(p, role));
  clauses(p, DROP_OPTIONS);
  return p.node('Drop', start, { kind, ifExists, names });
}
