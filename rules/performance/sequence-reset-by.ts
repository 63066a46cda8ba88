import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Consider RESET BY for a sequence whose values need not survive a restart.',
    reason:
      'A sequence with RESET BY is not written to disk as it counts, and so is faster. It starts anew after a restart, so this is only a suggestion.',
    guide: '7',
    preset: 'guide',
    fixes: ['suggestion'],
    examples: {
      bad: ['CREATE SEQUENCE S'],
      good: ['CREATE SEQUENCE S RESET BY SELECT IFNULL(MAX(ID), 0) + 1 FROM BINS'],
    },
  },
  create: ({ sourceCode, edit, report }) => ({
    CreateSequence(sequence) {
      if (sequence.verb !== 'CREATE' || sequence.clauses.some(({ name }) => name === 'RESET BY')) return;
      report({
        at: sequence.name,
        message: 'If this sequence may start anew after a restart, RESET BY makes it faster.',
        suggestions: [
          {
            description: 'Start at 1 after each restart.',
            edits: edit.insertAfter(sequence, sourceCode.keywords(' RESET BY SELECT 1 FROM DUMMY')),
          },
        ],
      });
    },
  }),
});
