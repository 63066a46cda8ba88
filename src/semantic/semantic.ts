import type { SqlType } from '../dialect/data-types';
import type {
  Binary,
  ColumnReference,
  Expression,
  Identifier,
  Node,
  ObjectName,
  Query,
  Routine,
  Variable,
} from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';
import type { ColumnResolution, RowSource, TableResolution } from './analysis';
import { Analyzer } from './analyzer';
import { accessesIn, Flow, type Access } from './data-flow';
import { append, lazy } from './memo';
import type { Catalog, Column, Relation } from './relation';
import { qualifiedSource, scopesAt } from './scopes';
import type { Spelling } from './spelling';
import type { Tables } from './tables';
import { plusMeaning } from './types';
import type { Batch, Unit, VariableSymbol } from './variables';

/** Names, types and flow of one text. Nothing is worked out before it is asked for. */
export interface Semantic {
  /** How the thing that a name refers to is spelled where it is declared. */
  spelling: (identifier: Identifier) => Spelling;
  column: (reference: ColumnReference) => ColumnResolution;
  table: (name: ObjectName) => TableResolution | undefined;
  /** A column of a table from the catalogs, by names in any letter case. */
  catalogColumn: (table: string, column: string) => Column | undefined;
  /** The routines that this file defines under a name, given in upper case. */
  routinesNamed: (upperCase: string) => readonly Routine[];
  /** The table or subquery that the qualifier of a column names. */
  qualifiedSource: (qualifier: Identifier) => RowSource | undefined;
  /** The tables and subqueries of a SELECT or a DML statement. */
  sourcesOf: (node: Node) => readonly RowSource[];
  /** The tables and subqueries that a name at this node can refer to, innermost first. */
  sourcesInScope: (node: Node) => readonly RowSource[];
  resultOf: (query: Query) => Relation;
  typeOf: (expression: Expression) => SqlType;
  /** Whether a `+` joins strings in SQL Server. */
  plusMeaning: (plus: Binary) => 'concat' | 'likely' | 'add' | 'unknown';
  symbolOf: (variable: Variable) => VariableSymbol | undefined;
  /** The variable with this key that is in scope at a node. The key of a T-SQL variable starts with its `@`. */
  visibleVariable: (key: string, at: Node) => VariableSymbol | undefined;
  symbolsOf: (unit: Unit) => readonly VariableSymbol[];
  unitOf: (node: Node) => Unit;
  batches: () => readonly Batch[];
  /** Every routine, DO block and batch. */
  units: () => readonly Unit[];
  accessesIn: (node: Node) => readonly Access[];
  flowOf: (unit: Unit) => Flow;
}

export function analyze(source: SourceCode, catalogs: readonly Catalog[], fromTsql: boolean): Semantic {
  const a = new Analyzer(source, catalogs, fromTsql);
  const flows = new Map<Unit, Flow>();
  const symbols = lazy(() => {
    const byUnit = new Map<Unit, VariableSymbol[]>();
    for (const symbol of a.variables().symbols) append(byUnit, symbol.unit, symbol);
    return byUnit;
  });
  return {
    spelling: (identifier) => a.spelling(identifier),
    column: (reference) => a.column(reference),
    table: a.table,
    catalogColumn: (table, column) =>
      catalogs
        .flatMap((catalog) => catalog.tables(table.toUpperCase()))[0]
        ?.relation()
        .find(column.toUpperCase())[0],
    routinesNamed: (upperCase) => a.routinesNamed(upperCase),
    qualifiedSource: (qualifier) => qualifiedSource(a, qualifier),
    sourcesOf: (node) => a.sourcesOf(node),
    sourcesInScope: (node) => scopesAt(a, node).flat(),
    resultOf: a.resultOf,
    typeOf: (expression) => a.typeOf(expression),
    plusMeaning: (plus) => plusMeaning(a, plus),
    symbolOf: (variable) => a.variables().symbolOf(variable),
    visibleVariable: (key, at) => a.variables().visible(key, at),
    symbolsOf: (unit) => symbols().get(unit) ?? [],
    unitOf: (node) => a.variables().unitOf(node),
    batches: () => a.variables().batches,
    units: () => [...a.variables().batches, ...source.all('Routine'), ...source.all('DoBlock')],
    accessesIn: (node) => accessesIn(a, node),
    flowOf(unit) {
      const flow = flows.get(unit) ?? new Flow(a, unit);
      flows.set(unit, flow);
      return flow;
    },
  };
}

/** The tables, views and table types that a text defines. A view's columns resolve against `catalogs`. */
export function definedTables(source: SourceCode, catalogs: readonly Catalog[]): ReturnType<Tables['local']> {
  return new Analyzer(source, catalogs, false).tables.local();
}
