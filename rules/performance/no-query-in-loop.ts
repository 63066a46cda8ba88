import { defineRule, type Statement } from '../../src/plugin';
import { readsLastingTable } from '../procedures/temporary-tables';
import { isInLoop } from './loops';

export default defineRule({
  meta: {
    description: 'Do not query a table on each turn of a loop.',
    reason:
      'One query for all keys, or a join, costs about as much as a single turn does, and HANA can run it in parallel.',
    guide: '7',
    preset: 'warn',
    examples: {
      bad: [
        'DO BEGIN\n  DECLARE i, n INT;\n  FOR i IN 1..9 DO\n    SELECT COUNT(*) INTO n FROM STOCK WHERE BIN = :i;\n  END FOR;\nEND',
      ],
      good: ['SELECT BIN, COUNT(*) FROM STOCK WHERE BIN BETWEEN 1 AND 9 GROUP BY BIN'],
    },
  },
  create(context) {
    function check(statement: Statement): void {
      if (!isInLoop(statement) || !readsLastingTable(context, statement)) return;
      context.report({
        at: context.sourceCode.firstToken(statement),
        message: 'This query runs on each turn of the loop. Read all rows in one query, or join them.',
      });
    }
    return { QueryStatement: check, Assignment: check };
  },
  createForHost: ({ report }) => ({
    Call(call) {
      const readsRows = call.statements.some(({ keyword }) => keyword === 'SELECT' || keyword === 'WITH');
      if (call.inLoop && readsRows)
        report({
          at: call,
          message: 'This call goes to the server on each turn of the loop. Read all rows in one query.',
        });
    },
  }),
});
