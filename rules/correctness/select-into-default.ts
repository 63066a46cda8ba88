import {
  closest,
  defineRule,
  leavesOf,
  selectsOf,
  type Expression,
  type Node,
  type Select,
  type TableReference,
} from '../../src/plugin';
import { isAggregate } from '../performance/aggregates';

/** Tables that always have exactly one row. */
const ONE_ROW = /(?:^|::)(?:DUMMY|OADM|ADM1|CINF|M_DATABASE)$/i;

export default defineRule({
  meta: {
    description: 'Say what SELECT ... INTO does when it finds no row.',
    reason: `HANA raises "no data found", where SQL Server keeps the old value. Left alone are aggregates, which always
      give a row, code with an error handler, and a query under an IF that tests a count or EXISTS.`,
    preset: 'warn',
    fixes: ['suggestion'],
    needsNodes: ['Into'],
    examples: {
      bad: ['DO BEGIN\n  DECLARE n INT;\n  SELECT ID INTO n FROM BINS WHERE CODE = 1;\nEND'],
      good: ['DO BEGIN\n  DECLARE n INT;\n  SELECT ID INTO n DEFAULT 0 FROM BINS WHERE CODE = 1;\nEND'],
    },
  },
  create({ sourceCode, semantic, edit, target, report }) {
    function hasOneRow(select: Select): boolean {
      if (isAggregate(sourceCode, select)) return true;
      const isSingle = ({ source }: TableReference): boolean =>
        source.type === 'Subquery'
          ? selectsOf(source.query).every(hasOneRow)
          : source.type === 'ObjectName'
            ? ONE_ROW.test(source.name.name)
            : source.type === 'FunctionCall';
      return (
        !select.where &&
        leavesOf(select.from?.sources ?? []).every((table) => table.type === 'TableReference' && isSingle(table))
      );
    }

    function isGuarded(node: Node): boolean {
      const branch = closest(node, 'Branch');
      const conditions =
        branch?.parent?.type === 'If' ? branch.parent.branches.flatMap(({ condition }) => condition ?? []) : [];
      const testsCount = (condition: Expression): boolean =>
        /EXISTS|IS_EMPTY|(?:>|>=|<>|!=|=) [01]\b/.test(sourceCode.keyOf(condition));
      return branch !== undefined && (conditions.some(testsCount) || isGuarded(branch));
    }

    return {
      Into(into) {
        const { parent: select, targets, defaults } = into;
        if (targets.length === 0 || defaults || select?.type !== 'Select' || hasOneRow(select) || isGuarded(into))
          return;
        if (sourceCode.allIn('Handler', semantic.unitOf(into)).length > 0) return;
        const message = 'If this query finds no row, HANA raises an error.';
        const edits = edit.insertAfter(into, sourceCode.keywords(` DEFAULT ${targets.map(() => 'NULL').join(', ')}`));
        if (target === 'hana1') report({ at: into, message: `${message} Select an aggregate such as MAX.` });
        else
          report({
            at: into,
            message: `${message} Add a DEFAULT, or select an aggregate.`,
            suggestions: [{ description: 'Assign NULL if there is no row.', edits }],
          });
      },
    };
  },
});
