import {
  isOneOf,
  statementsOf,
  type Batch,
  type Node,
  type NodeType,
  type Report,
  type RuleContext,
  type Statement,
  type TsqlDeclare,
  type TsqlExec,
  type Unit,
  type VariableDeclaration,
} from '../../../src/plugin';

const SCRIPT_TYPES: NodeType[] = ['TsqlDeclare', 'TsqlIf', 'TsqlWhile', 'TsqlTry'];
const HANA_SCRIPT_TYPES: NodeType[] = ['If', 'Loop', 'VariableDeclaration', 'Handler'];

export function isDeclaration(statement: Statement): boolean {
  return isOneOf(statement, 'TsqlDeclare', 'VariableDeclaration', 'ConditionDeclaration', 'Using', 'Directive');
}

/** Whether a statement is the only one of a T-SQL IF or WHILE, and so can neither go away nor become two. */
export function standsAlone({ parent }: Statement): boolean {
  return isOneOf(parent, 'TsqlIf', 'TsqlWhile');
}

export function isSystemProcedure({ name }: TsqlExec, pattern: RegExp): boolean {
  return pattern.test(name.name.name);
}

/**
 * How far the migration of each batch and routine has come. It goes in steps, because each step removes the marks of
 * T-SQL by which the one before finds its work: first the frame (DO BEGIN, or a routine's head), then the declarations,
 * then the names of the variables.
 */
export class Progress {
  private readonly frames = new Map<Batch, Statement[][]>();
  private readonly pending = new Map<Unit, TsqlDeclare[]>();

  constructor(private readonly context: RuleContext) {}

  /** The runs of top-level statements that still need a DO block around them. */
  unframed(batch: Batch): Statement[][] {
    const runs = this.frames.get(batch) ?? this.findRuns(batch);
    this.frames.set(batch, runs);
    return runs;
  }

  /** Query Manager and the notification procedure put their own block around the text. */
  isBare(batch: Batch): boolean {
    const { sourceCode, semantic } = this.context;
    const hasParameters = sourceCode.tokensIn(batch).some(({ text }) => /\[%\d+\]|\$\[/.test(text));
    const isFragment = semantic.symbolsOf(batch).some(({ kind }) => kind === 'implicit');
    return hasParameters || isFragment || batch.statements.some(({ type }) => HANA_SCRIPT_TYPES.includes(type));
  }

  /** Whether the code around a node has its HANA frame. */
  isFramed(node: Node): boolean {
    const unit = this.context.semantic.unitOf(node);
    if (unit.type !== 'Batch') return !(unit.type === 'Routine' && unit.tsql);
    return !this.unframed(unit).some((run) => (run[0]?.start ?? 0) <= node.start && node.end <= (run.at(-1)?.end ?? 0));
  }

  /** The fix, if the node is framed and `ready` holds; else the promise of one, unless the code around cannot be read. */
  when(node: Node, fix: () => Report['fix'], ready = true): Report['fix'] {
    const unit = this.context.semantic.unitOf(node);
    if (
      this.context.sourceCode.hasSyntaxProblem(unit) ||
      (unit.type === 'Routine' && unit.kind === 'TRIGGER' && unit.tsql)
    )
      return undefined;
    return ready && this.isFramed(node) ? fix() : 'later';
  }

  /** The declarations at the top of a unit. */
  leading(unit: Unit): Statement[] {
    const statements = statementsOf(unit).filter(
      (each) => !(each.type === 'TsqlCommand' && each.verb === 'USE') && each.type !== 'Administration',
    );
    const first = statements.findIndex((each) => !isDeclaration(each));
    return first < 0 ? statements : statements.slice(0, first);
  }

  /** The unit's declarations that are not yet at its top and in HANA's form. */
  unsettled(unit: Unit): TsqlDeclare[] {
    let found = this.pending.get(unit);
    if (!found) {
      const { sourceCode, semantic } = this.context;
      const leading = new Set(this.leading(unit));
      const isHana = ({ variables, dataType, value }: VariableDeclaration): boolean =>
        variables.length === 1 &&
        sourceCode.tokenBefore(dataType)?.word !== 'AS' &&
        (!value || sourceCode.tokenBefore(value)?.word !== '=');
      const isSettled = (each: TsqlDeclare): boolean =>
        leading.has(each) && each.declarations.length === 1 && each.declarations.every(isHana);
      found = sourceCode
        .allIn('TsqlDeclare', unit)
        .filter((each) => semantic.unitOf(each) === unit && !isSettled(each));
      this.pending.set(unit, found);
    }
    return found;
  }

  isDeclared(node: Node): boolean {
    return this.unsettled(this.context.semantic.unitOf(node)).length === 0;
  }

  private needsFrame(statement: Statement): boolean {
    const { sourceCode, fromTsql } = this.context;
    switch (statement.type) {
      case 'Routine':
      case 'DoBlock':
      case 'CreateView':
        return false;
      case 'TsqlCommand':
        return ['PRINT', 'RAISERROR', 'THROW'].includes(statement.verb);
      case 'TsqlExec':
        if (isSystemProcedure(statement, /^sp_executesql$/i)) return true;
        break;
      case 'CursorDeclaration':
        return statement.tsql;
      case 'CursorStatement':
      case 'Return':
      case 'Exec':
        return fromTsql;
      case 'Block':
        return fromTsql && !sourceCode.hasSyntaxProblem(statement);
    }
    return (
      SCRIPT_TYPES.includes(statement.type) ||
      sourceCode
        .allIn('Variable', statement)
        .some(({ sigil }) => sigil === '@' || (sigil === '@@' && statement.type !== 'QueryStatement'))
    );
  }

  private findRuns(batch: Batch): Statement[][] {
    const { statements } = batch;
    const { sourceCode, semantic, fromTsql } = this.context;
    const needing = fromTsql ? statements.filter((statement) => this.needsFrame(statement)) : [];
    const [first] = needing;
    if (!first || this.isBare(batch)) return [];
    // Variables, and a RETURN, tie the statements together.
    const returns = needing.some((statement) => sourceCode.allIn('Return', statement).length > 0);
    if (!returns && semantic.symbolsOf(batch).length === 0) return needing.map((statement) => [statement]);
    const routine = statements.findIndex((each) => each.start > first.start && each.type === 'Routine');
    const rest = statements.slice(statements.indexOf(first), routine < 0 ? undefined : routine);
    return [rest];
  }
}
