import { defineRule, type Statement } from '../../src/plugin';
import { readsLastingTable } from '../procedures/table-kinds';
import { isInLoop } from './loops';

export default defineRule({
  meta: {
    description: 'Do not query a table on each turn of a loop.',
    reason:
      'One query for all keys, or a join, costs about as much as a single turn does, and HANA can run it in parallel. In add-on code the rule also reports DML, since each call is a round trip.',
    guide: '7',
    preset: 'warn',
    needsNodes: ['Loop', 'TsqlWhile'],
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
      // A batch is the cure.
      if (!call.inLoop || /^(?:addBatch|executemany)$/i.test(call.name)) return;
      const has = (keywords: RegExp): boolean => call.statements.some(({ keyword }) => keywords.test(keyword));
      const cure = has(/^(?:SELECT|WITH)$/)
        ? 'Read all rows in one query.'
        : 'Change all rows in one statement, or use a batch.';
      if (has(/^(?:SELECT|WITH|INSERT|UPDATE|DELETE|UPSERT|MERGE)$/))
        report({ at: call, message: `This call goes to the server on each turn of the loop. ${cure}` });
    },
  }),
});
