import { closest, defineRule, isOneOf, isSystemView, type ObjectName } from '../../src/plugin';
import { isLastingTable } from '../procedures/temporary-tables';

export default defineRule({
  meta: {
    description: 'Name the columns that a query needs.',
    reason: `A column store reads each column apart, so every needless one costs time, and a new column changes the
      result. A \`*\` is fine in EXISTS and COUNT, in a copy of a table, and into or out of a table variable,
      where HANA drops unused columns itself. So it is over a subquery, a system view or a table that the file creates.`,
    guide: '7',
    preset: 'warn',
    examples: { bad: ['SELECT * FROM OINV'], good: ['SELECT "DocNum" FROM OINV', 'SELECT COUNT(*) FROM OINV'] },
  },
  create: ({ semantic, report }) => ({
    SelectItem({ expression: star, parent: select }) {
      if (star.type !== 'Star' || select?.type !== 'Select' || select.into?.table) return;
      const owner = closest(select, 'Query')?.parent;
      if (isOneOf(owner?.parent, 'Exists', 'Assignment') || closest(select, 'CreateTable')) return;
      const isForeign = (name: ObjectName): boolean =>
        isLastingTable(semantic, name) && !isSystemView(name) && !semantic.table(name)?.definition;
      const qualifier = star.path.at(-1);
      const sources = qualifier ? [semantic.qualifiedSource(qualifier)] : semantic.sourcesOf(select);
      const readsTable = sources.some(
        (each) =>
          each?.node.type === 'TableReference' && each.node.source.type === 'ObjectName' && isForeign(each.node.source),
      );
      if (readsTable) report({ at: star, message: '`*` reads every column. Name those that are needed.' });
    },
  }),
});
