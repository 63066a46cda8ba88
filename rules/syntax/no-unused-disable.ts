import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'A disable comment must disable something.',
    reason: 'A comment that has outlived its finding, or that misspells a rule, would hide the next real one.',
    preset: 'warn',
    examples: {
      bad: ['SELECT 1 FROM DUMMY -- sqllint-disable-line require-from-dummy'],
      good: ['SELECT 1 -- sqllint-disable-line require-from-dummy'],
    },
  },
  // The engine reports it, since only it sees what all the other rules have found.
  create: () => ({}),
});
