import { UNKNOWN, type SqlType } from '../dialect/data-types';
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
import type { Analysis, ColumnResolution, RowSource, TableResolution } from './analysis';
import { resolveColumn, UNRESOLVED } from './columns';
import { accessesIn, Flow, type Access } from './data-flow';
import { append, lazy, memo, nodeMemo } from './memo';
import { UNKNOWN_RELATION, type Catalog, type Column, type Relation } from './relation';
import { resultOf, rowsOf, sourcesOf } from './results';
import { qualifiedSource, scopesAt } from './scopes';
import { spellingOf, type Spelling } from './spelling';
import { isMixedCase } from './stored-name';
import { Tables } from './tables';
import { declaredType, inferType, plusMeaning } from './types';
import { Variables, type Batch, type Unit, type VariableSymbol } from './variables';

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

function analysisOf(source: SourceCode, catalogs: readonly Catalog[], fromTsql: boolean): [Analysis, Tables] {
  const variables = lazy(() => new Variables(source));
  const routines = lazy(() => {
    const byName = new Map<string, Routine[]>();
    for (const routine of source.all('Routine')) append(byName, routine.name.name.name.toUpperCase(), routine);
    return byName;
  });
  const mixedCaseUses = lazy(() => {
    const names = source
      .all('ColumnReference')
      .map(({ column }) => column.name)
      .filter(isMixedCase);
    // A user field always starts with a capital U.
    return new Map(names.reverse().map((name) => [name.toUpperCase(), name.replace(/^u_/, 'U_')]));
  });
  const typed = new Set<Expression>();
  const typeOf = nodeMemo(source, (node: Expression) => inferType(a, node), UNKNOWN);
  const a: Analysis = {
    source,
    catalogs,
    fromTsql,
    variables,
    routinesNamed: (upperCase) => routines().get(upperCase) ?? [],
    mixedCaseUse: (upperCase) => mixedCaseUses().get(upperCase),
    table: memo((name: ObjectName) => tables.resolve(name), undefined),
    column: nodeMemo(source, (reference: ColumnReference) => resolveColumn(a, reference), UNRESOLVED),
    sourcesOf: nodeMemo(source, (node: Node) => sourcesOf(a, node), []),
    resultOf: memo((query: Query) => resultOf(a, query), UNKNOWN_RELATION),
    rowsOf: memo((symbol: VariableSymbol) => rowsOf(a, symbol), UNKNOWN_RELATION),
    declaredType: (dataType) => declaredType(a, dataType),
    typeOf(expression) {
      if (expression.type !== 'Binary' || expression.left.type !== 'Binary') return typeOf(expression);
      // A chain of operators is typed from its far end, so that its length costs no stack.
      const spine: Expression[] = [];
      for (let link: Expression = expression; link.type === 'Binary' && !typed.has(link); link = link.left) {
        typed.add(link);
        spine.push(link);
      }
      for (const link of spine.reverse()) typeOf(link);
      return typeOf(expression);
    },
  };
  const tables = new Tables(a);
  return [a, tables];
}

export function analyze(source: SourceCode, catalogs: readonly Catalog[], fromTsql: boolean): Semantic {
  const [a] = analysisOf(source, catalogs, fromTsql);
  const flows = new Map<Unit, Flow>();
  const symbols = lazy(() => {
    const byUnit = new Map<Unit, VariableSymbol[]>();
    for (const symbol of a.variables().symbols) append(byUnit, symbol.unit, symbol);
    return byUnit;
  });
  return {
    spelling: nodeMemo(source, (identifier: Identifier) => spellingOf(a, identifier), { status: 'free' }),
    column: a.column,
    table: a.table,
    catalogColumn: (table, column) =>
      catalogs
        .flatMap((catalog) => catalog.tables(table.toUpperCase()))[0]
        ?.relation()
        .find(column.toUpperCase())[0],
    routinesNamed: a.routinesNamed,
    qualifiedSource: (qualifier) => qualifiedSource(a, qualifier),
    sourcesOf: a.sourcesOf,
    sourcesInScope: (node) => scopesAt(a, node).flat(),
    resultOf: a.resultOf,
    typeOf: a.typeOf,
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
  const [, tables] = analysisOf(source, catalogs, false);
  return tables.local();
}
