import {
  isOneOf,
  type Clause,
  type Edits,
  type Listeners,
  type Query,
  type RuleContext,
  type Select,
  type SelectItem,
  type Span,
} from '../../../src/plugin';
import { isCorrelated } from '../joins';
import { stringValue } from '../../types/values';

/** The one value that `FOR XML PATH('')` writes for each row, if it writes no tags. */
function listedItem(query: Query, clause: Clause): SelectItem | undefined {
  const [element] = clause.children;
  if (
    clause.name !== 'FOR XML PATH' ||
    element?.type !== 'Literal' ||
    stringValue(element) !== '' ||
    query.body.type !== 'Select'
  )
    return undefined;
  const [item, more] = query.body.items;
  const hasNoTag = item?.alias
    ? /^(?:text\(\)|data\(\)|\*)$/.test(item.alias.name)
    : !isOneOf(item?.expression, 'ColumnReference', 'Star');
  return hasNoTag && !more ? item : undefined;
}

/** `.value('.', 'nvarchar(max)')`, which takes the text out of the XML. */
function valueMethod({ parent }: Query): Span | undefined {
  const member = parent?.parent;
  return parent && member?.type === 'Member' && member.property.name.toLowerCase() === 'value'
    ? { start: parent.end, end: member.end }
    : undefined;
}

function aggregate(context: RuleContext, query: Query, select: Select, item: SelectItem, clause: Clause): Edits {
  const { sourceCode, edit } = context;
  const { orderBy } = query;
  const method = valueMethod(query);
  const separator = item.alias?.name === 'data()' ? "' '" : "''";
  const tail = [edit.remove(clause), method && edit.rewrite(method)];
  if (orderBy?.items.some((key) => key.type === 'Literal')) return undefined;
  if (!select.distinct && !select.groupBy && !select.top) {
    const value = edit.rewrite(
      item,
      'STRING_AGG(',
      item.expression,
      `, ${separator}`,
      ...(orderBy ? [' ', orderBy] : []),
      ')',
    );
    return value && [value, orderBy && edit.remove(orderBy, orderBy), tail];
  }
  // STRING_AGG has no DISTINCT, so the rows come from a subquery, which cannot see the outer query.
  if (isCorrelated(context, query)) return undefined;
  const value = edit.rewrite(item, item.expression, ' AS ITEM');
  const order = orderBy && !select.top ? ' ORDER BY ITEM' : '';
  if (
    order &&
    sourceCode.keyOf(item.expression).split(' ').at(-1) !==
      sourceCode
        .keyOf(orderBy ?? item)
        .split(' ')
        .at(-1)
  )
    return undefined;
  const last = sourceCode.tokenBefore(clause) ?? clause;
  return [
    edit.insertBefore(query, sourceCode.keywords(`SELECT STRING_AGG(ITEM, ${separator}${order}) FROM (`)),
    value,
    edit.insertAfter(last, ')'),
    tail,
  ];
}

/** FOR XML and FOR JSON in SQL Server's forms. */
export function xmlLists(context: RuleContext): Listeners {
  return {
    Query(query) {
      const clause = query.clauses.find(({ name }) => /^FOR (?:XML|JSON) /.test(name));
      if (!clause) return;
      const item = listedItem(query, clause);
      if (!item || query.body.type !== 'Select') {
        context.report({
          at: clause,
          message: `HANA has no ${clause.name}. Its own FOR XML and FOR JSON give another shape; check the readers of the result.`,
        });
        return;
      }
      const { distinct, groupBy, top } = query.body;
      const cure =
        (distinct ?? groupBy ?? top)
          ? 'STRING_AGG over a subquery that gives each value once; group both by the key, and join the result'
          : 'STRING_AGG';
      context.report({
        at: clause,
        message: `HANA has no FOR XML PATH. Build the list with ${cure}.`,
        fix: aggregate(context, query, query.body, item, clause),
        guess: 'The fix assumes that a plain list is meant, without XML escapes.',
      });
    },
    Member({ object, property, args }) {
      const isList = object.type === 'Subquery' && object.query.clauses.some(({ name }) => name.startsWith('FOR XML'));
      if (args && !isList && /^(?:value|query|nodes|exist)$/i.test(property.name)) {
        context.report({ at: property, message: 'HANA has no methods on XML. Use XMLEXTRACTVALUE or XMLTABLE.' });
      }
    },
  };
}
