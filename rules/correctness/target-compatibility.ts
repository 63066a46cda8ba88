import { defineRule } from '../../src/plugin';
import { cloud } from './compatibility/cloud';
import { onPremise } from './compatibility/on-premise';

export default defineRule({
  meta: {
    description: 'Use only what the target release has.',
    reason: `For \`cloud\` the rule follows the compatibility appendix of the SQL reference: removed statements, clauses,
      types, functions, procedures, hints and system views. For \`hana1\` and \`hana2\` it knows the best-known later additions.`,
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    examples: {
      bad: [
        { code: 'CREATE TABLE NOTES (BODY TEXT)', fixed: 'CREATE TABLE NOTES (BODY NCLOB)', target: 'cloud' },
        { code: 'CREATE OR REPLACE VIEW V AS SELECT 1 AS N FROM DUMMY', target: 'hana1' },
      ],
      good: ['CREATE TABLE NOTES (BODY TEXT)'],
    },
  },
  create: (context) => (context.target === 'cloud' ? cloud(context) : onPremise(context)),
});
