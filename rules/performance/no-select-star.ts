import { closest, defineRule } from '../../src/plugin';
import { isLastingTable } from '../procedures/temporary-tables';

export default defineRule({
  meta: {
    description: 'Name the columns that a query needs.',
    reason: `A column store reads each column apart, so every needless one costs time, and a new column changes the
      result. A \`*\` is fine in EXISTS and COUNT, in a copy of a table, and over a table variable, a temporary table or a subquery.`,
    guide: '7',
    preset: 'warn',
    examples: { bad: ['SELECT * FROM OINV'], good: ['SELECT "DocNum" FROM OINV', 'SELECT COUNT(*) FROM OINV'] },
  },
  create: ({ semantic, report }) => ({
    SelectItem({ expression: star, parent: select }) {
      if (star.type !== 'Star' || select?.type !== 'Select' || select.into?.table) return;
      const owner = closest(select, 'Query')?.parent;
      if (owner?.parent?.type === 'Exists' || closest(select, 'CreateTable')) return;
      const qualifier = star.path.at(-1);
      const sources = qualifier ? [semantic.qualifiedSource(qualifier)] : semantic.sourcesOf(select);
      const readsTable = sources.some((each) => each?.node.type === 'TableReference' && each.node.source.type === 'ObjectName' && isLastingTable(semantic, each.node.source));
      if (readsTable) report({ at: star, message: '`*` reads every column. Name those that are needed.' });
    },
  }),
});
