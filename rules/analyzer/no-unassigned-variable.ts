import { defineRule, type VariableSymbol } from '../../src/plugin';
import { onEachUnit } from './local-variables';

export default defineRule({
  meta: {
    description: 'Do not read a variable before it has a value.',
    reason: 'On no path has anything been assigned to it, so it is NULL, and so is whatever is computed from it.',
    preset: 'warn',
    analyzerRule: 'USE_OF_UNASSIGNED_SCALAR_VARIABLE',
    needsNodes: ['Variable'],
    examples: {
      bad: ['CREATE PROCEDURE P (OUT r INT) AS BEGIN DECLARE n INT; r := :n + 1; END'],
      good: ['CREATE PROCEDURE P (OUT r INT) AS BEGIN DECLARE n INT := 0; r := :n + 1; END'],
    },
  },
  create: (context) =>
    onEachUnit(context, (unit, flow) => {
      const { semantic, report } = context;
      const isScalar = ({ kind, dataType }: VariableSymbol): boolean =>
        kind === 'variable' && dataType?.array === false && !/^(?:TABLE|ROW|NAMED|LIKE)$/.test(dataType.name);
      const unreported = new Set(semantic.symbolsOf(unit).filter(isScalar));
      if (unreported.size === 0) return;
      const assignedBefore = flow.forward(0n, (step, assigned) =>
        flow
          .accesses(step)
          .reduce((sum, { kind, symbol }) => (kind === 'read' ? sum : sum | flow.bit(symbol)), assigned),
      );
      for (const step of flow.steps) {
        const assigned = assignedBefore.get(step);
        for (const { symbol, node, kind } of assigned === undefined ? [] : flow.accesses(step)) {
          const resolution = node.type === 'ColumnReference' ? semantic.column(node) : undefined;
          if (resolution?.kind === 'variable' && !resolution.certain) continue;
          if (
            kind !== 'read' ||
            node.parent?.type === 'DataType' ||
            ((assigned ?? 0n) & flow.bit(symbol)) !== 0n ||
            !unreported.delete(symbol)
          )
            continue;
          report({ at: node, message: `\`${symbol.name}\` has no value yet, so it is NULL here. Assign one first.` });
        }
      }
    }),
});
