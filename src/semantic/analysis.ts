import type { SqlType } from '../dialect/data-types';
import type {
  ColumnReference,
  DataType,
  Expression,
  Identifier,
  Node,
  ObjectName,
  Query,
  Routine,
} from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';
import type { Catalog, Column, Relation } from './relation';
import type { Variables, VariableSymbol } from './variables';

/** A table, subquery or table variable, as the query that reads it sees it. */
export interface RowSource {
  node: Node;
  /** Its alias, or else its own name. */
  name?: Identifier;
  /** That name as HANA stores it. */
  key?: string;
  relation: () => Relation;
}

export interface TableResolution {
  /** As HANA stores it. */
  name: string;
  /** False if the name may also mean a table that is not known. */
  certain: boolean;
  relation: () => Relation;
  /** The statement or CTE of this file that defines it. */
  definition?: Node;
}

export type ColumnResolution =
  /** `certain` is false if the spelling is a guess, or a table that is not known may have the column too. */
  | { kind: 'column'; column: Column; source?: RowSource; certain: boolean }
  /** `certain` is false if a table that is not known may have a column of that name, which would go first. */
  | { kind: 'variable'; symbol: VariableSymbol; certain: boolean }
  /** `absent` means that all tables in scope are known in full, and none has it. */
  | { kind: 'unknown'; sources: readonly RowSource[]; absent: boolean };

/** What the parts of the analysis ask of each other. Each answer is worked out on first use. */
export interface Analysis {
  readonly source: SourceCode;
  /** In order of priority. */
  readonly catalogs: readonly Catalog[];
  /** Whether the file, as first read, holds T-SQL. */
  readonly fromTsql: boolean;
  variables: () => Variables;
  table: (name: ObjectName) => TableResolution | undefined;
  /** The routines that this file defines under an upper-case name, in any letter case. */
  routinesNamed: (upperCase: string) => readonly Routine[];
  /** The first use of a column in mixed case, by its name in upper case. */
  mixedCaseUse: (upperCase: string) => string | undefined;
  column: (reference: ColumnReference) => ColumnResolution;
  /** The sources of a SELECT or a DML statement. */
  sourcesOf: (node: Node) => readonly RowSource[];
  resultOf: (query: Query) => Relation;
  /** The columns of a table variable, a row or a cursor. */
  rowsOf: (symbol: VariableSymbol) => Relation;
  typeOf: (expression: Expression) => SqlType;
  declaredType: (dataType: DataType) => SqlType;
}
