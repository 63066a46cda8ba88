import { closest, defineRule, isOneOf, isSystemView, type Node, type ObjectName, type Select } from '../../src/plugin';
import { isCatalogTable, isLastingTable } from '../procedures/table-kinds';

/** Whether all columns are wanted, or HANA drops the unused ones itself. */
function isHarmless(select: Select): boolean {
  const owner = closest(select, 'Query')?.parent;
  if (owner?.type === 'Insert' && owner.target.source.type === 'Variable') return true;
  return !!select.into?.table || isOneOf(owner?.parent, 'Exists', 'Assignment') || !!closest(select, 'CreateTable');
}

function isStep(statement: Node): boolean {
  return isOneOf(
    statement,
    'Call',
    'DoBlock',
    'Drop',
    'CreateTable',
    'Insert',
    'Update',
    'Delete',
    'Merge',
    'Truncate',
  );
}

export default defineRule({
  meta: {
    description: 'Name the columns that a query needs.',
    reason: `A column store reads each column apart, so every needless one costs time, and a new column changes the
      result. A \`*\` is fine in EXISTS and COUNT, in a copy of a table, and into or out of a table variable,
      where HANA drops unused columns itself. So it is over a subquery, a system view or a table that the file creates.
      A script of several steps may also look at whole tables, unless they are Business One's or in \`schema\`.`,
    guide: '7',
    preset: 'warn',
    needsNodes: ['Star'],
    examples: { bad: ['SELECT * FROM OINV'], good: ['SELECT "DocNum" FROM OINV', 'SELECT COUNT(*) FROM OINV'] },
  },
  create({ sourceCode, semantic, report }) {
    let isScript: boolean | undefined;

    function isWorthNaming(table: ObjectName): boolean {
      if (!isLastingTable(semantic, table) || isSystemView(table) || semantic.table(table)?.definition) return false;
      const { statements } = sourceCode.root;
      isScript ??= statements.length > 1 && statements.some(isStep);
      return !isScript || isCatalogTable(semantic, table) || !!closest(table, 'Routine');
    }

    return {
      Star(star) {
        const select = star.parent?.type === 'SelectItem' ? star.parent.parent : undefined;
        if (select?.type !== 'Select' || isHarmless(select)) return;
        const qualifier = star.path.at(-1);
        const sources = qualifier ? [semantic.qualifiedSource(qualifier)] : semantic.sourcesOf(select);
        const readsTable = sources.some(
          (each) =>
            each?.node.type === 'TableReference' &&
            each.node.source.type === 'ObjectName' &&
            isWorthNaming(each.node.source),
        );
        if (readsTable) report({ at: star, message: '`*` reads every column. Name those that are needed.' });
      },
    };
  },
});
