import {
  AGGREGATES,
  closest,
  contains,
  defineRule,
  unparenthesized,
  walk,
  type ColumnReference,
  type Expression,
  type FunctionCall,
  type Node,
  type Select,
} from '../../src/plugin';

/** An aggregate that this list lacks, such as a spatial one, still says so in its name. */
function isAggregate({ name, over, withinGroup }: FunctionCall): boolean {
  return !over && (AGGREGATES.has(name) || withinGroup !== undefined || /AGGR|^GROUP(?:ING|_SCORE)/.test(name));
}

/** Whether the call is all that a query asks for, as in most subqueries. */
function isLoneItem(call: FunctionCall, { items, having, parent }: Select): boolean {
  const isSorted = parent?.type === 'Query' && parent.orderBy !== undefined;
  return items.length === 1 && items[0]?.expression === call && !having && !isSorted;
}

function keysOf({ groupBy }: Select): Expression[] {
  const keys: Expression[] = [];
  for (const item of groupBy?.items ?? [])
    for (const key of item.type === 'List' ? item.items : [unparenthesized(item)]) keys.push(key);
  return keys;
}

function qualifierOf({ path }: ColumnReference): string | undefined {
  return path[path.length - 1]?.name.toUpperCase();
}

/** Whether two columns of one name may be of the same table. */
function isSameColumn(a: ColumnReference, b: ColumnReference): boolean {
  return a.path.length === 0 || b.path.length === 0 || qualifierOf(a) === qualifierOf(b);
}

export default defineRule({
  meta: {
    description: 'Group by every column that is selected and not aggregated.',
    reason: 'HANA refuses a query that groups its rows and also asks for the value of a single row.',
    preset: 'error',
    needsWholeStatement: true,
    examples: {
      bad: ['SELECT "CardCode", "CardName", SUM("DocTotal") FROM OINV GROUP BY "CardCode"'],
      good: ['SELECT "CardCode", MAX("CardName"), SUM("DocTotal") FROM OINV GROUP BY "CardCode"'],
    },
  },
  create({ sourceCode, semantic, report }) {
    /** Equal for two spellings of one expression. It errs toward equal, so that a report is sure. */
    function shapeOf(node: Node): string {
      const tokens = sourceCode.tokensIn(node);
      const kept = tokens.filter(
        ({ word }, index) => !['(', ')', '.'].includes(word) && tokens[index + 1]?.word !== '.',
      );
      return kept.map(({ text }) => text.replace(/^["[]|["\]]$/g, '').toUpperCase()).join(' ');
    }

    /** Whether the name is surely a column of this query's own tables, and no variable or column of an outer query. */
    function isOwnColumn(reference: ColumnReference, select: Select): boolean {
      const qualifier = reference.path.at(-1);
      const resolution = semantic.column(reference);
      const source = qualifier
        ? semantic.qualifiedSource(qualifier)
        : resolution.kind === 'column'
          ? resolution.source
          : undefined;
      if (source) return contains(select.from, source.node);
      const isAlone = resolution.kind === 'unknown' && resolution.sources.length === semantic.sourcesOf(select).length;
      return (
        !qualifier &&
        isAlone &&
        reference.column.quote !== 'placeholder' &&
        !/^(?:NEXTVAL|CURRVAL)$/i.test(reference.column.name) &&
        !closest(select, 'If', 'Loop', 'Block')
      );
    }

    function check(select: Select): void {
      const keys = keysOf(select);
      if (
        keys.some(
          (key) =>
            key.type === 'Placeholder' || key.type === 'Member' || (key.type === 'Literal' && key.kind === 'number'),
        )
      )
        return;
      const columns = new Map<string, ColumnReference[]>();
      for (const key of keys) {
        if (key.type !== 'ColumnReference') continue;
        const name = key.column.name.toUpperCase();
        columns.set(name, [...(columns.get(name) ?? []), key]);
      }
      const computed = keys.filter(({ type }) => type !== 'ColumnReference');
      const shapes = new Set(computed.map(shapeOf));
      const longest = computed.reduce((most, { start, end }) => Math.max(most, end - start), 0);
      const aliases = new Set(select.items.map(({ alias }) => alias?.name.toUpperCase()));
      const ordering = select.parent?.type === 'Query' ? (select.parent.orderBy?.items ?? []) : [];
      const items = select.items.filter(({ alias }) => !alias || !columns.has(alias.name.toUpperCase()));

      for (const root of [
        ...items.map(({ expression }) => expression),
        ...(select.having ? [select.having] : []),
        ...ordering,
      ]) {
        walk(root, (node) => {
          if (
            node.type === 'Subquery' ||
            (node.type === 'FunctionCall' && (isAggregate(node) || node.callee.member !== undefined))
          )
            return false;
          if (node.type !== 'ColumnReference')
            return !(longest > 0 && node.end - node.start <= 4 * longest + 200 && shapes.has(shapeOf(node)));
          const name = node.column.name.toUpperCase();
          const mayBeAlias = node.path.length === 0 && aliases.has(name) && root.parent?.type !== 'SelectItem';
          if (mayBeAlias || columns.get(name)?.some((key) => isSameColumn(key, node)) || !isOwnColumn(node, select))
            return false;
          report({
            at: node,
            message: `\`${node.column.name}\` is neither grouped nor aggregated. Add it to GROUP BY, or wrap it in an aggregate such as MAX.`,
          });
          return false;
        });
      }
    }

    const checked = new Set<Select>();
    const checkOnce = (select: Select | undefined): void => {
      if (!select?.from || checked.has(select)) return;
      checked.add(select);
      check(select);
    };
    return {
      GroupBy(groupBy) {
        if (sourceCode.tokenAfter(sourceCode.firstToken(groupBy)).word !== 'CLUSTER')
          checkOnce(closest(groupBy, 'Select'));
      },
      FunctionCall(call) {
        if (!AGGREGATES.has(call.name) || call.over) return;
        const select = closest(call, 'Select');
        if (select && isLoneItem(call, select)) return;
        // An aggregate of an outer query's columns belongs to that query.
        const columns =
          select && !select.groupBy && !contains(select.from, call)
            ? sourceCode.allIn('ColumnReference', call)
            : undefined;
        if (select && columns && (columns.length === 0 || columns.some((column) => isOwnColumn(column, select))))
          checkOnce(select);
      },
    };
  },
});
