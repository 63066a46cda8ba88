import {
  operandsOf,
  type Edits,
  type Expression,
  type Listeners,
  type Part,
  type Query,
  type QueryStatement,
  type RuleContext,
  type Select,
  type SelectItem,
} from '../../../src/plugin';
import { isAggregate } from '../../performance/aggregates';
import { separated } from '../joins';
import { integerValue } from '../../types/values';
import { standsAlone, type Progress } from './progress';

/** The value of `@x += value` and its like. */
function newValue(variable: Expression, operator: string, value: Expression): Part[] {
  if (operator === '=' || operator === ':=') return [value];
  const isGrouped = value.type === 'Binary' && !(operator === '+=' && value.operator === '+');
  return [variable, ` ${operator.charAt(0)} `, ...(isGrouped ? ['(', value, ')'] : [value])];
}

type Assigning = SelectItem & { assigns: NonNullable<SelectItem['assigns']> };

export function assignments(
  { sourceCode, semantic, edit, target, report }: RuleContext,
  progress: Progress,
): Listeners {
  function asAssignments(statement: QueryStatement, items: Assigning[]): Edits {
    const each = items.map(({ assigns: { variable, operator }, expression }) => [
      variable,
      ' := ',
      ...newValue(variable, operator, expression),
    ]);
    return edit.rewrite(statement, ...separated(each, `;\n${sourceCode.indentAt(statement.start)}`));
  }

  function readsItself({ assigns, expression }: Assigning): boolean {
    return (
      assigns.operator !== '=' ||
      sourceCode.allIn('Variable', expression).some(({ key }) => key === assigns.variable.key)
    );
  }

  /** `SELECT @sum = @sum + x FROM ...` adds up all rows. */
  function accumulation({ orderBy }: Query, item: Assigning): Edits {
    const { assigns, expression } = item;
    const operands = operandsOf(expression, '+', '||');
    const [first, second] = operands;
    const startsWithItself =
      first?.type === 'Variable' &&
      first.key === assigns.variable.key &&
      first.start === expression.start &&
      second !== undefined;
    const added =
      assigns.operator === '+='
        ? expression
        : startsWithItself
          ? { start: sourceCode.tokenAfter(sourceCode.tokenAfter(first)).start, end: expression.end }
          : undefined;
    const { kind } = semantic.typeOf(assigns.variable);
    if (
      !added ||
      sourceCode.allIn('Variable', added).some(({ key }) => key === assigns.variable.key) ||
      kind === 'unknown'
    )
      return undefined;
    const total: Part[] =
      kind === 'string'
        ? [' || IFNULL(STRING_AGG(', added, ", ''", ...(orderBy ? [' ', orderBy] : []), "), '')"]
        : [' + IFNULL(SUM(', added, '), 0)'];
    const name = { text: sourceCode.textOf(assigns.variable) };
    const value = edit.rewrite(item, name, ...total, ' INTO ', name);
    return value && [value, orderBy && edit.remove(orderBy, orderBy)];
  }

  function asInto(query: Query, select: Select, items: Assigning[], hasOneRow: boolean, hasAtMostOne: boolean): Edits {
    const names = items.map(({ assigns }) => sourceCode.textOf(assigns.variable)).join(', ');
    const defaults = hasOneRow || target === 'hana1' ? '' : sourceCode.keywords(' DEFAULT ') + names;
    return [
      items.map((item) =>
        edit.rewrite(item, ...newValue(item.assigns.variable, item.assigns.operator, item.expression)),
      ),
      edit.insertAfter(items.at(-1) ?? select, sourceCode.keywords(' INTO ') + names + defaults),
      hasAtMostOne || query.orderBy ? undefined : edit.insertAfter(select, sourceCode.keywords(' LIMIT 1')),
    ];
  }

  return {
    Assignment(statement) {
      const { tsql, target: variable, operator, value } = statement;
      if (!tsql) return;
      const fix = (): Edits => [
        edit.rewrite({ start: statement.start, end: variable.start }),
        operator.word === '='
          ? edit.replace(operator, ':=')
          : edit.rewrite(
              { start: operator.start, end: statement.end },
              ':= ',
              ...newValue(variable, operator.word, value),
            ),
      ];
      report({
        at: sourceCode.firstToken(statement),
        message: 'HANA has no SET for a variable. Write `name := value`.',
        fix: progress.when(statement, fix),
      });
    },
    Select(select) {
      const items = select.items.filter((item): item is Assigning => item.assigns !== undefined);
      const [at] = items;
      if (!at) return;
      const query = select.parent;
      const statement = query?.parent;
      const message = 'HANA has no `SELECT @name = value`. Write `SELECT value INTO name`, or `name := value`.';
      if (query?.type !== 'Query' || statement?.type !== 'QueryStatement' || items.length < select.items.length) {
        report({ at, message });
      } else if (!select.from && !select.where && query.ctes.length === 0) {
        report({
          at,
          message,
          fix: progress.when(
            statement,
            () => asAssignments(statement, items),
            items.length === 1 || !standsAlone(statement),
          ),
        });
      } else {
        const hasOneRow = isAggregate(sourceCode, select);
        const hasAtMostOne = hasOneRow || !select.from || integerValue(select.top?.count) === 1;
        if (!hasAtMostOne && items.some(readsItself)) {
          const fix =
            items.length === 1 && !select.groupBy && !select.distinct && !select.top
              ? accumulation(query, at)
              : undefined;
          report({
            at,
            message: 'HANA cannot build up a variable row by row in a SELECT. Use SUM or STRING_AGG.',
            fix: fix && progress.when(statement, () => fix),
            guess: 'The fix assumes that no value is NULL.',
          });
          return;
        }
        const guess =
          target === 'hana1' && !hasOneRow
            ? 'The fix assumes that the query finds a row.'
            : hasAtMostOne
              ? undefined
              : 'The fix assumes that the query finds at most one row.';
        report({
          at,
          message,
          fix: progress.when(statement, () => asInto(query, select, items, hasOneRow, hasAtMostOne)),
          guess,
        });
      }
    },
  };
}
