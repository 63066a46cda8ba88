import {
  defineRule,
  storedName,
  type Delete,
  type Node,
  type ObjectName,
  type SetItem,
  type Update,
} from '../../src/plugin';
import { isCatalogTable, isLastingTable } from '../procedures/table-kinds';

const SCRATCH = /(?<![a-z])(?:staging|stg|te?mp|explain_plan)(?![a-z])/i;

/** Whether a name is the table that a statement writes rows into. */
function isFilled({ parent }: ObjectName): boolean {
  if (parent?.type === 'Clause') return parent.name === 'INTO';
  const statement = parent?.parent;
  return (statement?.type === 'Insert' || statement?.type === 'Merge') && statement.target === parent;
}

export default defineRule({
  meta: {
    description: 'Give UPDATE and DELETE a WHERE clause.',
    reason: `Without one, every row changes. Left alone are temporary and staging tables, tables that the same file
      creates, and a table that is emptied in order to be filled again. In tables of your own, so are a run of statements
      that empties several, and an UPDATE that works out columns from the rest of each row.
      Write \`WHERE 1 = 1\` or TRUNCATE to say that all rows are meant.`,
    preset: 'warn',
    needsWholeStatement: true,
    needsNodes: ['Update', 'Delete'],
    examples: { bad: ['DELETE FROM OINV'], good: ['DELETE FROM OINV WHERE "DocEntry" = 1', 'DELETE FROM #SCRATCH'] },
  },
  create({ sourceCode, semantic, report }) {
    let inReset: Set<Node> | undefined;
    let lastFilled: Map<string, number> | undefined;

    function isRefilled(table: ObjectName): boolean {
      const filled = (): ObjectName[] => sourceCode.all('ObjectName').filter(isFilled);
      lastFilled ??= new Map(filled().map(({ name, start }) => [storedName(name), start]));
      return (lastFilled.get(storedName(table.name)) ?? -1) > table.start;
    }

    /** Whether the statement stands next to another that empties a lasting table. */
    function isInReset(statement: Delete): boolean {
      const empties = (node: Node | undefined): boolean =>
        (node?.type === 'Truncate' || (node?.type === 'Delete' && !node.where)) &&
        node.target.source.type === 'ObjectName' &&
        isLastingTable(semantic, node.target.source);
      inReset ??= new Set(
        [sourceCode.root, ...sourceCode.all('Body')].flatMap(({ statements }) =>
          statements.filter((_, index) => empties(statements[index - 1]) || empties(statements[index + 1])),
        ),
      );
      return inReset.has(statement);
    }

    /** A bare subquery does not count: it sets NULL in each row for which it finds nothing. */
    function isDerived({ target, value }: SetItem): boolean {
      const read = sourceCode
        .allIn('ColumnReference', value)
        .filter((each) => semantic.column(each).kind !== 'variable');
      const assigned = target.type === 'ColumnReference' ? storedName(target.column) : undefined;
      return (
        value.type !== 'Subquery' && read.length > 0 && read.every(({ column }) => storedName(column) !== assigned)
      );
    }

    function isMeant(statement: Update | Delete, table: ObjectName): boolean {
      if (!isLastingTable(semantic, table) || SCRATCH.test(table.name.name) || semantic.table(table)?.definition)
        return true;
      if (statement.type === 'Delete')
        return isRefilled(table) || (!isCatalogTable(semantic, table) && isInReset(statement));
      return (table.name.name.startsWith('@') || !isCatalogTable(semantic, table)) && statement.items.every(isDerived);
    }

    function check(statement: Update | Delete): void {
      const { source } = statement.target;
      if (statement.where || statement.from || statement.top || source.type !== 'ObjectName') return;
      if (sourceCode.tokenAfter(statement).kind === 'placeholder' || isMeant(statement, source)) return;
      const at = sourceCode.firstToken(statement);
      report({
        at,
        message: `This ${at.word} has no WHERE, so it takes every row of \`${source.name.name}\`. Add one.`,
      });
    }
    return { Update: check, Delete: check };
  },
});
