import {
  statementsOf,
  withSemicolon,
  writeName,
  type Body,
  type Edit,
  type Edits,
  type Expression,
  type Listeners,
  type Parameter,
  type Return,
  type Routine,
  type RuleContext,
  type Semantic,
  type SqlType,
  type TypeKind,
  type Variable,
} from '../../../src/plugin';
import { separated } from '../joins';
import { integerValue } from '../../types/values';
import { standsAlone, type Progress } from './progress';

const RESULT = 'result';
const TSQL_CLAUSES = /^WITH (?:RECOMPILE|SCHEMABINDING|EXECUTE AS)$/;
const TYPE_NAMES: Partial<Record<TypeKind, string>> = {
  integer: 'INTEGER',
  decimal: 'DECIMAL',
  float: 'DOUBLE',
  date: 'DATE',
  time: 'TIME',
  timestamp: 'TIMESTAMP',
};

function typeName(type: SqlType): string | undefined {
  if (type.kind === 'string') return type.lob ? 'NCLOB' : `NVARCHAR(${type.length === 0 ? 1 : (type.length ?? 5000)})`;
  return type.big ? 'BIGINT' : TYPE_NAMES[type.kind];
}

/** HANA wants the columns of a table function spelled out. They are known only if the query's names and types are. */
function columnsOf(semantic: Semantic, { body }: Routine): string | undefined {
  const [statement] = body?.type === 'Body' ? body.statements : [];
  const value = statement?.type === 'Return' ? statement.value : undefined;
  const columns = value?.type === 'Subquery' ? semantic.resultOf(value.query).columns : undefined;
  const declared = columns?.map(
    ({ name, type, spelling }) =>
      name && spelling === 'known' && typeName(type()) && `${writeName(name)} ${typeName(type())}`,
  );
  return declared?.every(Boolean) ? declared.join(', ') : undefined;
}

export function routines(
  { sourceCode, semantic, edit, target, fromTsql, report }: RuleContext,
  progress: Progress,
): Listeners {
  const usesOf = ({ variable }: Parameter): Variable[] =>
    semantic.symbolOf(variable)?.occurrences.filter((use) => use !== variable) ?? [];

  function parameter(node: Parameter): Edits {
    const { variable, dataType, value } = node;
    // OUTPUT passes a value in as well, which matters only if the body reads it.
    const mode = node.mode === 'IN' || usesOf(node).some(({ access }) => access === 'read') ? node.mode : 'OUT';
    const kept = value && mode === 'IN' ? [' DEFAULT ', value] : [];
    const as = sourceCode.tokenBefore(dataType);
    return [
      edit.insertBefore(variable, sourceCode.keywords(`${mode} `)),
      as?.word === 'AS' ? edit.remove(as) : undefined,
      edit.rewrite({ start: dataType.end, end: node.end }, ...kept),
    ];
  }

  /** An IN parameter is read-only in HANA, so the body works on a copy of one that it assigns to. */
  function copies({ parameters }: Routine): { declarations: string[]; edits: Edit[] } {
    const assigned = parameters.filter(
      (each) => each.mode === 'IN' && usesOf(each).some(({ access }) => access === 'write'),
    );
    return {
      declarations: assigned.map(
        ({ variable, dataType }) =>
          `${sourceCode.keywords('DECLARE')} @${variable.name}_copy ${sourceCode.textOf(dataType)} := @${variable.name};`,
      ),
      edits: assigned.flatMap((each) => usesOf(each).map((use) => edit.replace(use, `@${each.variable.name}_copy`))),
    };
  }

  function returnType(routine: Routine): { declarations: string[]; edits: Edits } | undefined {
    const {
      returns,
      results: [table],
    } = routine;
    if (table) {
      const name = sourceCode.textOf(table.variable);
      const bare = sourceCode
        .allIn('Return', routine)
        .map((statement) => edit.insertAfter(statement, `${sourceCode.keywords(' SELECT * FROM ')}${name}`));
      return {
        declarations: [`${sourceCode.keywords('DECLARE')} ${name} ${sourceCode.textOf(table.dataType)};`],
        edits: [edit.remove(table.variable), bare],
      };
    }
    if (returns?.name !== 'TABLE')
      return { declarations: [], edits: returns && edit.insertBefore(returns, `${RESULT} `) };
    const columns = columnsOf(semantic, routine);
    return columns === undefined ? undefined : { declarations: [], edits: edit.insertAfter(returns, ` (${columns})`) };
  }

  function frame(routine: Routine, body: Body, declarations: string[]): Edits {
    const [first, second] = body.statements;
    const opener = first && sourceCode.tokenBefore(first);
    if (!first || !opener) return undefined;
    const as = opener.word === 'AS' ? '' : ' AS';
    const inside = first.type === 'Block' && !second ? first.body.statements[0] : undefined;
    const lines = declarations.map((line) => `\n${sourceCode.indentAt((inside ?? first).start)}${line}`).join('');
    if (first.type === 'Block' && !second)
      return [
        edit.insertAfter(opener, sourceCode.keywords(as)),
        edit.insertAfter(sourceCode.afterTrailingComments(sourceCode.firstToken(first)), lines),
      ];
    const indent = sourceCode.indentAt(routine.start);
    const last = sourceCode.afterTrailingComments(withSemicolon(body.statements.at(-1) ?? first));
    return [
      edit.insertAfter(opener, sourceCode.keywords(`${as}\n${indent}BEGIN`) + lines),
      edit.insertAfter(last, sourceCode.keywords(`\n${indent}END;`)),
    ];
  }

  function head(routine: Routine): Edits {
    const { kind, name, parameters, clauses, body } = routine;
    const [first] = parameters;
    const result = returnType(routine);
    const copied = copies(routine);
    const framed =
      result && body?.type === 'Body'
        ? frame(routine, body, [...result.declarations, ...copied.declarations])
        : undefined;
    if (!framed) return undefined;
    const creates =
      sourceCode.keyOf({ start: routine.start, end: name.start }).split(' ').length === 2 &&
      sourceCode.firstToken(routine).word === 'CREATE';
    const needsParentheses = first && sourceCode.tokenBefore(first)?.word !== '(';
    return [
      edit.rewrite(
        { start: routine.start, end: name.start },
        `CREATE ${creates || target === 'hana1' ? '' : 'OR REPLACE '}${kind} `,
      ),
      !needsParentheses
        ? undefined
        : sourceCode.firstToken(first).startsLine
          ? edit.insertAfter(name, ' (')
          : edit.insertBefore(first, '('),
      parameters.map(parameter),
      needsParentheses ? edit.insertAfter(parameters.at(-1) ?? first, ')') : undefined,
      clauses.filter((clause) => TSQL_CLAUSES.test(clause.name)).map((clause) => edit.remove(clause)),
      result?.edits,
      framed,
      copied.edits,
    ];
  }

  function returnValue(statement: Return, value: Expression, unit: Routine): void {
    const [result] = unit.results;
    if (!result || result.dataType.name === 'TABLE') return;
    const isLast = statementsOf(unit).at(-1) === statement;
    const name = { text: sourceCode.textOf(result.variable) };
    const parts = separated([[name, ' := ', value], ...(isLast ? [] : ['RETURN'])], '; ');
    report({
      at: sourceCode.firstToken(statement),
      message: `A scalar function returns what is assigned to \`${name.text}\`.`,
      fix: progress.when(statement, () => edit.rewrite(statement, ...parts), !standsAlone(statement)),
    });
  }

  return {
    Routine(routine) {
      const { tsql, kind, name, clauses } = routine;
      if (!tsql) {
        for (const clause of clauses)
          if (TSQL_CLAUSES.test(clause.name))
            report({ at: clause, message: `HANA has no ${clause.name}. Leave it out.`, fix: edit.remove(clause) });
      } else if (kind === 'TRIGGER') {
        report({
          at: name,
          message:
            'In HANA a trigger is `AFTER event ON table REFERENCING NEW ROW ... FOR EACH ROW BEGIN ... END`. Rewrite its head, and its uses of `inserted` and `deleted`.',
        });
      } else {
        const cure =
          kind === 'FUNCTION'
            ? 'names its result, or lists the columns of its table'
            : 'has its parameters in parentheses, each with IN or OUT';
        report({
          at: name,
          message: `In HANA a ${kind.toLowerCase()} ${cure}, and its body in BEGIN ... END.`,
          fix: sourceCode.hasSyntaxProblem(routine) ? undefined : head(routine),
        });
      }
    },
    Return(statement) {
      const { value } = statement;
      const unit = semantic.unitOf(statement);
      if (!value || !fromTsql) return;
      if (unit.type === 'Routine' && unit.kind === 'FUNCTION') returnValue(statement, value, unit);
      else if (value.type !== 'Subquery') {
        const guess = integerValue(value) === 0 ? undefined : 'The fix assumes that no caller reads the code.';
        const fix = progress.when(statement, () => edit.rewrite(statement, 'RETURN'));
        report({
          at: value,
          message: 'A procedure has no return code in HANA. Leave it out, or use an OUT parameter.',
          fix,
          guess,
        });
      }
    },
  };
}
