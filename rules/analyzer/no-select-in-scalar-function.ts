import { closest, defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Do not query in a scalar function.',
    reason:
      'The query runs once for each row that calls the function, and keeps HANA from unfolding it into the calling query. Join the table, or use a table function.',
    preset: 'warn',
    analyzerRule: 'USE_OF_SELECT_IN_SCALAR_UDF',
    needsNodes: ['Routine'],
    examples: {
      bad: ['CREATE FUNCTION F (k INT) RETURNS r INT AS BEGIN SELECT MAX(ID) INTO r FROM BINS WHERE CODE = :k; END'],
      good: ['CREATE FUNCTION F (k INT) RETURNS r INT AS BEGIN r := :k + 1; END'],
    },
  },
  create: ({ sourceCode, report }) => ({
    Query(query) {
      const routine = closest(query, 'Routine', 'Query');
      if (routine?.type !== 'Routine' || routine.kind !== 'FUNCTION') return;
      const type = routine.returns ?? routine.results[0]?.dataType;
      if (!type || type.name === 'TABLE' || type.name === 'NAMED') return;
      report({
        at: sourceCode.firstToken(query),
        message:
          'This query runs for each row that calls the function. Join the table in the caller, or assign the value directly.',
      });
    },
  }),
});
