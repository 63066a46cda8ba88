import {
  closest,
  contains,
  findAll,
  leavesOf,
  type Expression,
  type Filter,
  type From,
  type Part,
  type Query,
  type RuleContext,
  type TableReference,
} from '../../src/plugin';

/** A FROM clause of inner joins, taken apart. */
export interface InnerJoin {
  tables: TableReference[];
  conditions: Expression[];
}

/** Undefined if the clause has an outer join, or anything but tables and subqueries. */
export function innerJoin(from: From, where: Filter | undefined): InnerJoin | undefined {
  const joins = findAll(from, 'Join').filter((join) => closest(join, 'From') === from);
  const leaves = leavesOf(from.sources);
  const tables = leaves.filter((leaf) => leaf.type === 'TableReference');
  if (tables.length < leaves.length || joins.some(({ kind }) => kind !== 'INNER' && kind !== 'CROSS')) return undefined;
  const conditions = [...joins.map(({ on }) => on), where].flatMap((filter) => filter?.condition ?? []);
  return { tables, conditions: conditions.sort((a, b) => a.start - b.start) };
}

export function separated(items: readonly (Part | Part[])[], separator: string): Part[] {
  return items.flatMap((item, index) => [...(index === 0 ? [] : [separator]), ...[item].flat()]);
}

export function conjunction(conditions: readonly Expression[]): Part[] {
  const needsParentheses = (condition: Expression): boolean =>
    conditions.length > 1 && condition.type === 'Binary' && condition.operator === 'OR';
  return separated(
    conditions.map((condition) => (needsParentheses(condition) ? ['(', condition, ')'] : condition)),
    ' AND ',
  );
}

/** Whether a query refers to a table of a query around it. */
export function isCorrelated({ sourceCode, semantic }: RuleContext, query: Query): boolean {
  return sourceCode.allIn('ColumnReference', query).some((reference) => {
    const qualifier = reference.path.at(-1);
    const resolution = semantic.column(reference);
    const source = qualifier
      ? semantic.qualifiedSource(qualifier)
      : resolution.kind === 'column' && resolution.certain
        ? resolution.source
        : undefined;
    return source !== undefined && !contains(query, source.node);
  });
}
