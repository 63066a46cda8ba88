import {
  AGGREGATES,
  closest,
  isDate,
  isNumeric,
  operandsOf,
  unparenthesized,
  type Edits,
  type Expression,
  type Listeners,
  type Part,
  type RuleContext,
} from '../../../src/plugin';
import { separated } from '../../migration/joins';
import { reportTranslation } from '../../migration/translation';
import { isProven } from '../../types/values';

const TESTS = new Set(['=', '==', '<>', '!=', '^=', '<', '<=', '>', '>=', 'AND', 'OR', 'MEMBER OF']);

function isPredicate(node: Expression): boolean {
  switch (node.type) {
    case 'Binary':
      return TESTS.has(node.operator);
    case 'Unary':
      return node.operator === 'NOT';
    case 'Between':
    case 'In':
    case 'Like':
    case 'IsNull':
    case 'Exists':
      return true;
    default:
      return false;
  }
}

/** Habits from MySQL, PostgreSQL and the SQL standard in queries and DML. */
export function queries(context: RuleContext): Listeners {
  const { sourceCode, semantic, edit, report } = context;

  function checkValue(value: Expression | undefined): void {
    const inner = value && unparenthesized(value);
    if (!value || !inner || !isPredicate(inner)) return;
    const translation = {
      template: 'CASE WHEN $1 THEN TRUE ELSE FALSE END',
      args: [inner],
      guess: 'The fix gives FALSE where the condition is unknown.',
    };
    reportTranslation(context, value, value, 'A condition is not a value in HANA.', translation);
  }

  function checkCondition(condition: Expression): void {
    for (const part of operandsOf(condition, 'AND', 'OR')) {
      if (isPredicate(part)) continue;
      const isValue = isProven(
        semantic.typeOf(part),
        (type) => isNumeric(type) || isDate(type) || type.kind === 'string',
      );
      if (isValue) report({ at: part, message: 'A value is not a condition in HANA. Compare it with something.' });
    }
  }

  return {
    Insert({ source }) {
      if (source?.type !== 'Values' || source.rows.length < 2) return;
      const selects = source.rows.map(({ items }): Part[] => [
        'SELECT ',
        { start: items[0]?.start ?? 0, end: items.at(-1)?.end ?? 0 },
        ' FROM DUMMY',
      ]);
      const [, second = source] = source.rows;
      const joint = sourceCode.firstToken(second).startsLine
        ? `\n${sourceCode.indentAt(second.start)}UNION ALL `
        : ' UNION ALL ';
      const usesDefault = source.rows.some(({ items }) => items.some(({ type }) => type === 'Keyword'));
      const fix = usesDefault ? undefined : edit.rewrite(source, ...separated(selects, joint));
      report({
        at: second,
        message: "HANA's VALUES takes one row. Join one `SELECT ... FROM DUMMY` for each row with UNION ALL.",
        fix,
      });
    },
    Limit(limit) {
      const { form, count, offset } = limit;
      if (form === 'LIMIT') return;
      // No table has more rows than this.
      const fix = edit.rewrite(limit, 'LIMIT ', count ?? '2147483647', ...(offset ? [' OFFSET ', offset] : []));
      report({ at: limit, message: `In HANA this is \`LIMIT count${offset ? ' OFFSET start' : ''}\`.`, fix });
    },
    SelectItem({ expression }) {
      checkValue(expression);
    },
    SetItem({ value }) {
      checkValue(value);
    },
    When({ test, result, parent }) {
      checkValue(result);
      if (parent?.type === 'Case' && !parent.subject) checkCondition(test);
    },
    Filter({ condition }) {
      checkCondition(condition);
    },
    FunctionCall({ name, args }) {
      if (AGGREGATES.has(name)) args.forEach(checkValue);
    },
    Cast(cast) {
      if (cast.form === '::')
        reportTranslation(context, cast, cast, 'HANA has no `::` cast.', {
          template: 'CAST($1 AS $2)',
          args: [unparenthesized(cast.operand), cast.dataType],
        });
    },
    Like({ operator, operatorSpan, operand, pattern }) {
      if (operator !== 'ILIKE') return;
      const lower = (side: Expression): Edits => edit.rewrite(side, 'LOWER(', side, ')');
      report({
        at: operatorSpan,
        message: 'HANA has no ILIKE. Use LIKE, with LOWER on both sides.',
        fix: [lower(operand), edit.rewrite(operatorSpan, 'LIKE'), lower(pattern)],
      });
    },
    Binary({ operator, operatorSpan, parent }) {
      // SQLScript's own conditions are left alone: the reference does not say that they refuse it.
      if (operator === '==' && parent && (parent.type === 'Filter' || closest(parent, 'Filter', 'Select'))) {
        report({ at: operatorSpan, message: 'HANA compares with a single `=`.', fix: edit.replace(operatorSpan, '=') });
      }
    },
    Join(join) {
      if (!join.on && /^(?:INNER|LEFT|RIGHT|FULL)$/.test(join.kind))
        report({
          at: sourceCode.tokenAfter(join.right),
          message: 'HANA has no JOIN ... USING. Write the condition after ON.',
        });
    },
    Cte(cte) {
      const recursion = sourceCode
        .allIn('ObjectName', cte)
        .find((name) => name.name.role === 'table' && semantic.table(name)?.definition === cte);
      if (recursion)
        report({
          at: recursion,
          message: 'A WITH cannot be recursive in HANA. Use the HIERARCHY function, SERIES_GENERATE or a loop.',
        });
    },
  };
}
