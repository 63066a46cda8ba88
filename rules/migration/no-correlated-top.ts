import {
  AGGREGATES,
  closest,
  defineRule,
  isOneOf,
  unparenthesized,
  type Edits,
  type Expression,
  type Query,
  type Select,
} from '../../src/plugin';
import { isCorrelated } from './joins';
import { integerValue } from '../types/values';

export default defineRule({
  meta: {
    description: 'Do not use TOP, LIMIT or ORDER BY in a subquery that refers to the outer query.',
    reason: `HANA has an error for it, "correlated subquery cannot have TOP or ORDER BY". Some releases take some forms,
      so this is a warning. The fix picks the first row with an aggregate instead.`,
    preset: 'warn',
    fixes: ['unsafe'],
    examples: {
      bad: [
        {
          code: 'SELECT (SELECT TOP 1 L.ITEM FROM LINES L WHERE L.DOC = D.ID ORDER BY L.POS) FROM DOCS D',
          fixed: 'SELECT (SELECT FIRST_VALUE(L.ITEM ORDER BY L.POS) FROM LINES L WHERE L.DOC = D.ID) FROM DOCS D',
        },
      ],
      good: ['SELECT (SELECT TOP 1 ITEM FROM LINES ORDER BY POS) FROM DOCS'],
    },
  },
  create(context) {
    const { sourceCode, edit, report } = context;

    function firstRow({ orderBy, limit }: Query, select: Select, isExists: boolean): Edits {
      const [item, more] = select.items;
      const removals = [select.top, limit].map((part) => part && edit.remove(part));
      if (isExists) return [removals, orderBy && edit.remove(orderBy)];
      if (!item || more || item.expression.type === 'Star' || select.groupBy || select.having) return undefined;
      const calls = sourceCode.allIn('FunctionCall', item).filter((call) => closest(call, 'Select') === select);
      if (calls.some(({ over }) => over)) return undefined;
      if (calls.some(({ name }) => AGGREGATES.has(name))) return [removals, orderBy && edit.remove(orderBy)];
      const usesResult = (key: Expression): boolean =>
        key.type === 'Literal' || (item.alias !== undefined && sourceCode.keyOf(key) === sourceCode.keyOf(item.alias));
      if (orderBy?.items.some(usesResult) || sourceCode.allIn('Subquery', item).length > 0) return undefined;
      const value = unparenthesized(item.expression);
      const picked = orderBy
        ? edit.rewrite(item.expression, 'FIRST_VALUE(', value, ' ', orderBy, ')')
        : edit.rewrite(item.expression, 'MAX(', value, ')');
      return (
        picked && [
          picked,
          removals,
          select.distinct && edit.remove(select.distinct),
          orderBy && edit.remove(orderBy, orderBy),
        ]
      );
    }

    return {
      Subquery({ query, parent }) {
        const { body, limit } = query;
        const top = body.type === 'Select' ? body.top : undefined;
        const at = top ?? limit;
        if (!at || isOneOf(parent, 'TableReference', 'Cte', 'SetOperation', 'Query') || !isCorrelated(context, query))
          return;
        const isOne =
          integerValue(at.count) === 1 && !limit?.offset && !top?.percent && !top?.withTies && parent?.type !== 'In';
        report({
          at,
          message:
            'HANA may refuse TOP or LIMIT in a subquery that refers to the outer query. Use an aggregate such as FIRST_VALUE.',
          fix: isOne && body.type === 'Select' ? firstRow(query, body, parent?.type === 'Exists') : undefined,
          guess: query.orderBy
            ? 'The fix assumes that ties do not matter.'
            : 'With no ORDER BY any row will do, and the fix takes the greatest value.',
        });
      },
    };
  },
});
