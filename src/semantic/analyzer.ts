import { UNKNOWN, type SqlType } from '../dialect/data-types';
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
import type { Analysis, ColumnResolution, RowSource, TableResolution } from './analysis';
import { resolveColumn, UNRESOLVED } from './columns';
import { append, memo, remember } from './memo';
import { UNKNOWN_RELATION, type Catalog, type Relation } from './relation';
import { resultOf, rowsOf, sourcesOf } from './results';
import { spellingOf, type Spelling } from './spelling';
import { isMixedCase } from './stored-name';
import { Tables } from './tables';
import { declaredType, inferType } from './types';
import { Variables, type VariableSymbol } from './variables';

const NONE: readonly never[] = [];

/** Ties the parts of the analysis together, and keeps their answers for one text. */
export class Analyzer implements Analysis {
  readonly tables = new Tables(this);
  readonly table = memo((name: ObjectName): TableResolution | undefined => this.tables.resolve(name), undefined);
  readonly resultOf = memo((query: Query): Relation => resultOf(this, query), UNKNOWN_RELATION);
  readonly rowsOf = memo((symbol: VariableSymbol): Relation => rowsOf(this, symbol), UNKNOWN_RELATION);
  // The commonest answers are kept by the ordinal of their node, which is much faster than a map.
  private readonly columns: ColumnResolution[];
  private readonly spellings: Spelling[];
  private readonly sources: (readonly RowSource[])[];
  private readonly types: SqlType[];
  private knownVariables: Variables | undefined = undefined;
  private routines: Map<string, Routine[]> | undefined = undefined;
  private mixedCaseUses: Map<string, string> | undefined = undefined;
  private typedLinks: Set<Expression> | undefined = undefined;

  constructor(
    readonly source: SourceCode,
    readonly catalogs: readonly Catalog[],
    readonly fromTsql: boolean,
  ) {
    const { length } = source.nodes;
    this.columns = new Array<ColumnResolution>(length);
    this.spellings = new Array<Spelling>(length);
    this.sources = new Array<RowSource[]>(length);
    this.types = new Array<SqlType>(length);
  }

  column(reference: ColumnReference): ColumnResolution {
    const { ordinal } = reference;
    return this.columns[ordinal] ?? remember(this.columns, ordinal, UNRESOLVED, resolveColumn, this, reference);
  }

  spelling(identifier: Identifier): Spelling {
    // No part of the analysis asks for a spelling, so this question cannot lead back to itself.
    return (this.spellings[identifier.ordinal] ??= spellingOf(this, identifier));
  }

  sourcesOf(node: Node): readonly RowSource[] {
    const { ordinal } = node;
    return this.sources[ordinal] ?? remember(this.sources, ordinal, NONE, sourcesOf, this, node);
  }

  typeOf(expression: Expression): SqlType {
    const known = this.types[expression.ordinal];
    if (known) return known;
    if (expression.type !== 'Binary' || expression.left.type !== 'Binary') return this.infer(expression);
    // A chain of operators is typed from its far end, so that its length costs no stack.
    const spine: Expression[] = [];
    const typed = (this.typedLinks ??= new Set());
    for (let link: Expression = expression; link.type === 'Binary' && !typed.has(link); link = link.left) {
      typed.add(link);
      spine.push(link);
    }
    for (const link of spine.reverse()) this.infer(link);
    return this.infer(expression);
  }

  declaredType(dataType: DataType): SqlType {
    return declaredType(this, dataType);
  }

  variables(): Variables {
    return (this.knownVariables ??= new Variables(this.source));
  }

  routinesNamed(upperCase: string): readonly Routine[] {
    if (!this.routines) {
      this.routines = new Map();
      for (const routine of this.source.all('Routine'))
        append(this.routines, routine.name.name.name.toUpperCase(), routine);
    }
    return this.routines.get(upperCase) ?? NONE;
  }

  mixedCaseUse(upperCase: string): string | undefined {
    this.mixedCaseUses ??= new Map(
      this.source
        .all('ColumnReference')
        .map(({ column }) => column.name)
        .filter(isMixedCase)
        .reverse()
        // A user field always starts with a capital U.
        .map((name) => [name.toUpperCase(), name.replace(/^u_/, 'U_')]),
    );
    return this.mixedCaseUses.get(upperCase);
  }

  private infer(expression: Expression): SqlType {
    const { ordinal } = expression;
    return this.types[ordinal] ?? remember(this.types, ordinal, UNKNOWN, inferType, this, expression);
  }
}
