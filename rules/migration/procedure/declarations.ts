import {
  statementsOf,
  withSemicolon,
  type Edits,
  type Listeners,
  type Part,
  type RuleContext,
  type Statement,
  type TsqlDeclare,
  type Unit,
} from '../../../src/plugin';
import { separated } from '../joins';
import { isRemovable } from './session';
import { standsAlone, type Progress } from './progress';

/** Splits `DECLARE @a AS int = 1, @b int` where it stands. */
function inPlace({ sourceCode, edit }: RuleContext, statement: TsqlDeclare): Edits {
  const indent = sourceCode.indentAt(statement.start);
  const keyword = sourceCode.textOf(sourceCode.firstToken(statement));
  return statement.declarations.map((declaration, index) => {
    const { dataType, value } = declaration;
    const [as, equals, comma] = [dataType, value, declaration].map((node) => node && sourceCode.tokenBefore(node));
    const previous = statement.declarations[index - 1];
    const opening = (): Edits => {
      if (!previous || !comma)
        return index === 0 && sourceCode.firstToken(declaration).startsLine
          ? edit.rewrite({ start: sourceCode.firstToken(statement).end, end: declaration.start }, ' ')
          : undefined;
      const gap = { start: previous.end, end: declaration.start };
      if (sourceCode.commentsIn(gap).length === 0) return edit.replace(gap, `;\n${indent}${keyword} `);
      return [edit.insertAfter(previous, ';'), edit.replace(comma, ''), edit.insertBefore(declaration, `${keyword} `)];
    };
    return [
      opening(),
      as?.word === 'AS' ? edit.remove(as) : undefined,
      equals?.word === '=' ? edit.replace(equals, ':=') : undefined,
    ];
  });
}

/** Leaves the initial values behind, as assignments. */
function leftBehind({ sourceCode, edit }: RuleContext, statement: TsqlDeclare): Edits {
  const types = statement.declarations.map(({ dataType }) => dataType);
  const assignments = statement.declarations.flatMap(({ variables: [variable], value }): Part[][] =>
    variable && value ? [[variable, ' := ', value]] : [],
  );
  if (assignments.length === 0) return edit.remove(withSemicolon(statement), ...types);
  return edit.rewrite(
    withSemicolon(statement),
    ...separated(assignments, `;\n${sourceCode.indentAt(statement.start)}`),
    ';',
  );
}

function hoisted(context: RuleContext, unit: Unit, leading: Statement[], moved: TsqlDeclare[]): Edits {
  const { sourceCode, edit } = context;
  const last = leading.at(-1);
  const first = statementsOf(unit).find(
    (each) => each.type !== 'Administration' && !(each.type === 'TsqlCommand' && each.verb === 'USE'),
  );
  if (!first || moved.length === 0) return [];
  const indent = sourceCode.indentAt(first.start);
  const lines = moved.flatMap(({ declarations }) =>
    declarations.map(
      ({ variables, dataType }) =>
        `${sourceCode.keywords('DECLARE')} ${variables.map((each) => sourceCode.textOf(each)).join(', ')} ${sourceCode.textOf(dataType)};`,
    ),
  );
  const opener = last ? withSemicolon(last) : unit.type !== 'Batch' ? sourceCode.tokenBefore(first) : undefined;
  if (!opener) return edit.insertBefore(first, lines.map((line) => `${line}\n${indent}`).join(''));
  return [
    last && !last.semicolon ? edit.insertAfter(last, ';') : undefined,
    edit.insertAfter(sourceCode.afterTrailingComments(opener), lines.map((line) => `\n${indent}${line}`).join('')),
  ];
}

/** SQLScript declares one variable at a time, at the top of the block. T-SQL's live until the end of the batch. */
export function declarations(context: RuleContext, progress: Progress): Listeners {
  const { sourceCode, semantic, report } = context;

  function settle(unit: Unit, unsettled: TsqlDeclare[]): Edits {
    const leading = progress.leading(unit);
    const stays = new Set(leading);
    const moved = unsettled.filter((each) => !stays.has(each));
    return [
      unsettled.filter((each) => stays.has(each)).map((each) => inPlace(context, each)),
      hoisted(context, unit, leading, moved),
      moved.map((each) => leftBehind(context, each)),
    ];
  }

  return {
    TsqlDeclare(statement) {
      const unit = semantic.unitOf(statement);
      const unsettled = progress.unsettled(unit);
      if (unsettled[0] !== statement) return;
      // What is about to go away must not push declarations out of the lead.
      const after = statementsOf(unit).find((each) => each.type !== 'TsqlDeclare');
      const ready = !unsettled.some(standsAlone) && !(after?.type === 'TsqlCommand' && isRemovable(after));
      report({
        at: sourceCode.firstToken(statement),
        message: 'HANA declares one variable in each DECLARE, without AS, at the top of the block.',
        fix: progress.when(statement, () => settle(unit, unsettled), ready),
      });
    },
  };
}
