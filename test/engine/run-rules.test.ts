import { combine, RuleTester } from '../../src';

const reportsAt = (type, message) => (context) => ({ [type]: (at) => context.report({ at, message }) });

new RuleTester().run(
  'combine',
  {
    meta: { description: 'Several checks.' },
    create: (context) =>
      combine(
        reportsAt('Literal:exit', 'third')(context),
        combine(reportsAt('Literal', 'first')(context), reportsAt('Literal', 'second')(context)),
      ),
  },
  {
    valid: ['SELECT A FROM T'],
    invalid: [{ code: 'SELECT 1 FROM T', errors: [{ message: 'first' }, { message: 'second' }, { message: 'third' }] }],
  },
);

new RuleTester().run(
  'needsNodes',
  {
    meta: { description: 'Literals near DML.', needsNodes: ['Update', 'Delete'] },
    create: reportsAt('Literal', 'No.'),
  },
  {
    valid: ['SELECT 1 FROM T'],
    invalid: [{ code: 'SELECT 1 FROM T; DELETE FROM T', errors: [{ at: '1' }] }],
  },
);
