import { defineRule } from '../../src/plugin';
import { onEachUnit, usedVariables } from './local-variables';

export default defineRule({
  meta: {
    description: 'Remove a variable or cursor that nothing reads.',
    reason:
      'It is left over, or another name is read in its place by mistake. A query that fills it may run for nothing.',
    preset: 'warn',
    analyzerRule: 'UNNECESSARY_VARIABLE',
    needsNodes: ['Variable'],
    examples: {
      bad: ['CREATE PROCEDURE P AS BEGIN DECLARE idle INT; COMMIT; END'],
      good: ['CREATE PROCEDURE P (OUT r INT) AS BEGIN DECLARE n INT := 1; r := :n; END'],
    },
  },
  create: (context) =>
    onEachUnit(context, (unit) => {
      const { semantic, sourceCode, report } = context;
      const used = usedVariables(semantic, unit);
      // A name without its colon may stand for a table variable in FROM, or as an operator's argument.
      const tables = new Set([
        ...sourceCode.allIn('ObjectName', unit).map(({ name }) => name.name.toUpperCase()),
        ...sourceCode.allIn('Keyword', unit).map(({ word }) => word),
      ]);
      for (const symbol of semantic.symbolsOf(unit)) {
        const {
          kind,
          name,
          occurrences: [first],
        } = symbol;
        if (!first || used.has(symbol) || (kind !== 'variable' && kind !== 'cursor' && kind !== 'implicit')) continue;
        if (!tables.has(name.toUpperCase())) report({ at: first, message: `Nothing reads \`${name}\`. Remove it.` });
      }
    }),
});
