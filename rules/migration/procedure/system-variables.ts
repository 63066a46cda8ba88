import {
  closest,
  isOneOf,
  type Edits,
  type Listeners,
  type Node,
  type RuleContext,
  type Variable,
} from '../../../src/plugin';
import { reportTranslation, type Translation } from '../translation';
import { integerValue } from '../../types/values';
import type { Progress } from './progress';

const SYSTEM_VARIABLES: Record<string, Translation | undefined> = {
  IDENTITY: { template: 'CURRENT_IDENTITY_VALUE()' },
  SPID: { template: 'CURRENT_CONNECTION' },
  TRANCOUNT: { template: '1', guess: 'The fix counts on HANA always having a transaction open.' },
  ERROR: { advice: 'An error ends the block unless a handler catches it; read `::SQL_ERROR_CODE` there.' },
  VERSION: { template: '(SELECT VERSION FROM SYS.M_DATABASE)', guess: "The text is HANA's own." },
  SERVERNAME: { template: '(SELECT HOST FROM SYS.M_DATABASE)', guess: "The name is HANA's own." },
};

/** SQL Server's `@@` variables. */
export function systemVariables(context: RuleContext, progress: Progress): Listeners {
  const { sourceCode, edit, report } = context;

  function fetchStatus(status: Variable): void {
    const test = status.parent;
    const fetch = sourceCode
      .all('CursorStatement')
      .findLast(({ verb, start }) => verb === 'FETCH' && start < status.start);
    const value = test?.type === 'Binary' ? integerValue(test.left === status ? test.right : test.left) : undefined;
    const message = 'HANA has no @@FETCH_STATUS. Test `cursor::NOTFOUND`.';
    if (
      test?.type !== 'Binary' ||
      !fetch ||
      (value !== 0 && value !== -1) ||
      !['=', '<>', '!='].includes(test.operator)
    ) {
      report({ at: status, message });
      return;
    }
    const found = (value === 0) === (test.operator === '=');
    const fix = (): Edits =>
      edit.rewrite(test, found ? 'NOT ' : '', { text: sourceCode.textOf(fetch.cursor) }, '::NOTFOUND');
    report({ at: status, message, fix: progress.when(status, fix) });
  }

  function rowCount(count: Variable): void {
    let statement: Node = count;
    while (statement.parent && !('statements' in statement.parent)) statement = statement.parent;
    const siblings = statement.parent?.children ?? [];
    const followsChange = isOneOf(siblings[siblings.indexOf(statement) - 1], 'Insert', 'Update', 'Delete', 'Merge');
    const guess = followsChange
      ? undefined
      : 'The fix assumes that the last statement changed rows; HANA does not count those of a query.';
    const isInBlock = closest(count, 'Routine', 'DoBlock') !== undefined || statement.type !== 'QueryStatement';
    report({
      at: count,
      message: 'HANA has no @@ROWCOUNT. In a block, write `::ROWCOUNT`.',
      fix: isInBlock ? progress.when(count, () => edit.rewrite(count, '::ROWCOUNT')) : undefined,
      guess,
    });
  }

  return {
    Variable(variable) {
      if (variable.sigil !== '@@') return;
      if (variable.key === 'FETCH_STATUS') fetchStatus(variable);
      else if (variable.key === 'ROWCOUNT') rowCount(variable);
      else
        reportTranslation(
          context,
          variable,
          variable,
          `HANA has no @@${variable.key}.`,
          SYSTEM_VARIABLES[variable.key] ?? {},
        );
    },
  };
}
