import {
  defineRule,
  selectsOf,
  type SelectItem,
  type Expression,
  type Query,
  type Select,
  type Span,
  type Subquery,
  type TableReference,
} from '../../src/plugin';

function columns(count: number): string {
  return `${count} column${count === 1 ? '' : 's'}`;
}

export default defineRule({
  meta: {
    description: 'Give both sides the same number of columns.',
    reason: `HANA refuses a UNION, an INSERT, a SELECT ... INTO, a list of column names or a comparison with a subquery
      whose two sides differ in width. Where a \`*\` hides the number, the rule is silent unless the table is known in full.`,
    preset: 'error',
    needsWholeStatement: true,
    examples: {
      bad: ['SELECT 1, 2 FROM DUMMY UNION SELECT 1 FROM DUMMY', 'INSERT INTO T (A, B) VALUES (1)'],
      good: ['INSERT INTO T (A, B) VALUES (1, 2)'],
    },
  },
  create({ sourceCode, semantic, report }) {
    const mayExpand = (item: Expression): boolean => item.type === 'Placeholder' && !/^(?:\?|\[%|\$\[)/.test(item.text);
    const isOneColumn = ({ expression: { type } }: SelectItem): boolean => type !== 'Star' && type !== 'Placeholder';

    function widthOf(query: Query): number | undefined {
      const items = selectsOf(query)[0]?.items;
      return items?.every(isOneColumn) ? items.length : semantic.resultOf(query).columns?.length;
    }

    function branchWidth(branch: Select | Subquery): number | undefined {
      if (branch.type === 'Subquery') return widthOf(branch.query);
      return branch.items.some(
        ({ expression, alias }) => expression.type === 'Star' || (!alias && mayExpand(expression)),
      )
        ? undefined
        : branch.items.length;
    }

    function compare(at: Span, found: number | undefined, wanted: number | undefined, what: string): void {
      if (found !== undefined && wanted !== undefined && found !== wanted)
        report({ at, message: `This has ${columns(found)}, but ${what} ${wanted}.` });
    }

    /** A generated or hidden column takes no value, and only a definition in this file shows those. */
    function tableWidth({ source }: TableReference): number | undefined {
      const table = source.type === 'ObjectName' ? semantic.table(source) : undefined;
      const definition = table?.certain ? table.definition : undefined;
      if (definition?.type !== 'CreateTable' || definition.start > source.start) return undefined;
      const hasSpecial = definition.columns.some(({ clauses }) =>
        clauses.some(({ name }) => /GENERATED|IDENTITY|HIDDEN|^AS$/.test(name)),
      );
      return hasSpecial ? undefined : table?.relation().columns?.length;
    }

    return {
      SetOperation({ branches: [first, ...rest] }) {
        const wanted = first && branchWidth(first);
        for (const branch of rest)
          compare(sourceCode.firstToken(branch), branchWidth(branch), wanted, 'the first query has');
      },
      Insert({ columns: named, source, target }) {
        if (named?.some((column) => column.type === 'ColumnReference' && column.column.quote === 'placeholder')) return;
        const wanted = named?.length ?? tableWidth(target);
        const what = named ? 'the list names' : 'the table has';
        if (source?.type === 'Query') compare(sourceCode.firstToken(source), widthOf(source), wanted, what);
        for (const row of source?.type === 'Values' ? source.rows : [])
          compare(row, row.items.some(mayExpand) ? undefined : row.items.length, wanted, what);
      },
      Into({ targets, parent }) {
        const [first] = targets;
        const type = first?.type === 'Variable' ? semantic.symbolOf(first) : undefined;
        // A row or a table variable takes all columns.
        const takesAll =
          targets.length === 1 && !(type?.dataType && !/^(?:ROW|TABLE|NAMED|LIKE|AUTO)$/.test(type.dataType.name));
        if (first && !takesAll && parent?.type === 'Select')
          compare(sourceCode.firstToken(parent), branchWidth(parent), targets.length, 'INTO has');
      },
      Cte({ name, columns: named, subquery }) {
        compare(name, named && widthOf(subquery.query), named?.length, 'the list names');
      },
      CreateView({ name, columns: named, query }) {
        compare(name, named && widthOf(query), named?.length, 'the list names');
      },
      Subquery(subquery) {
        const { parent, query } = subquery;
        if (query.clauses.some(({ name }) => /^FOR (?:XML|JSON)/.test(name))) return;
        const other =
          parent?.type === 'In'
            ? parent.operand
            : parent?.type === 'Binary'
              ? [parent.left, parent.right].find((side) => side !== subquery)
              : undefined;
        if (other?.type === 'Subquery' || (!other && parent?.type !== 'SelectItem')) return;
        compare(
          sourceCode.firstToken(query),
          widthOf(query),
          other?.type === 'List' ? other.items.length : 1,
          'its place takes',
        );
      },
    };
  },
});
