import { builtInRules } from '../../rules';
import { RuleTester } from '../../src';

/** Runs the tester as it runs without a test framework. */
function runAlone(cases) {
  const { describe, it } = globalThis;
  Object.assign(globalThis, { describe: undefined, it: undefined });
  try {
    new RuleTester().run('rule', builtInRules.get('require-from-dummy'), { valid: [], invalid: [], ...cases });
  } finally {
    Object.assign(globalThis, { describe, it });
  }
}

test.each([
  [{ valid: ['SELECT 1'] }, /Expected 0 reports, found 1/],
  [{ valid: ['SELECT ,'] }, /must parse/],
  [{ invalid: [{ code: 'SELECT 1', errors: [] }] }, /must expect a report/],
  [{ invalid: [{ code: 'SELECT 1', errors: [{ column: 2 }] }] }, /1 !== 2/],
  [{ invalid: [{ code: 'SELECT 1', errors: [{ message: /other/ }] }] }, /other/],
  [{ invalid: [{ code: 'SELECT 1', errors: [{}] }] }, /FROM DUMMY/],
])('fails for %j', (cases, message) => expect(() => runAlone(cases)).toThrow(message));
