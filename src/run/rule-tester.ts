import assert from 'node:assert/strict';
import { BUSINESS_ONE } from '../config/schema';
import { checkRules } from '../config/validate';
import { DEFAULT_TARGET, type Target } from '../dialect/targets';
import { lint } from '../engine/lint';
import type { FixKind } from '../engine/problem';
import { toMessage, type LintMessage } from '../engine/result';
import { defaultOptions, type Rule } from '../engine/rule';
import { parse } from '../syntax/parse';

export interface ValidCase {
  code: string;
  name?: string;
  options?: Record<string, unknown>;
  target?: Target;
  from?: 'tsql';
}

export interface InvalidCase extends ValidCase {
  /** One entry for each report. `at` is the text that it points at. */
  errors: (Partial<Pick<LintMessage, 'line' | 'column' | 'endLine' | 'endColumn'>> & {
    message?: string | RegExp;
    at?: string;
  })[];
  /** The text after `--fix`. Left out, nothing may change. */
  output?: string;
  /** The text after `--fix-unsafe`, if it differs from `output`. */
  unsafeOutput?: string;
}

type Declare = (name: string, body: () => void) => void;

const runAtOnce: Declare = (_, body) => {
  body();
};

/** Tests one rule. It uses the global `describe` and `it` where a test framework has them, and else runs at once. */
export class RuleTester {
  constructor(private readonly defaults: Omit<ValidCase, 'code' | 'name'> = {}) {}

  run(id: string, rule: Rule, cases: { valid: (string | ValidCase)[]; invalid: InvalidCase[] }): void {
    const { describe = runAtOnce, it = runAtOnce } = globalThis as { describe?: Declare; it?: Declare };
    describe(id, () => {
      for (const each of cases.valid) {
        const test = typeof each === 'string' ? { code: each } : each;
        it(`accepts ${test.name ?? test.code}`, () => {
          assert.equal(parse(test.code).problems[0]?.message, undefined, 'A valid case must parse.');
          this.expectReports(id, rule, { ...test, errors: [] });
        });
      }
      for (const test of cases.invalid) {
        it(`reports ${test.name ?? test.code}`, () => {
          assert.ok(test.errors.length > 0, 'An invalid case must expect a report.');
          this.expectReports(id, rule, test);
          const output = test.output ?? test.code;
          assert.equal(this.lint(id, rule, test, 'safe').lines.text, output);
          assert.equal(this.lint(id, rule, test, 'unsafe').lines.text, test.unsafeOutput ?? output);
        });
      }
    });
  }

  private lint(id: string, rule: Rule, test: ValidCase, fix?: FixKind): ReturnType<typeof lint> {
    const { code, options = {}, target = DEFAULT_TARGET, from } = { ...this.defaults, ...test };
    checkRules('Test case', { rules: { [id]: ['error', options] } }, new Map([[id, rule]]));
    const rules = [{ id, rule, severity: 2 as const, options: { ...defaultOptions(rule), ...options } }];
    const outcome = lint(
      code,
      { rules, target, catalogs: [BUSINESS_ONE], filePath: 'test.sql', fromTsql: from === 'tsql' },
      fix,
    );
    assert.equal(outcome.problems.find(({ fatal }) => fatal)?.message, undefined);
    return outcome;
  }

  private expectReports(id: string, rule: Rule, test: InvalidCase): void {
    const { lines, problems } = this.lint(id, rule, test);
    const found = problems.map((problem) => ({ ...toMessage(lines, problem), at: lines.textOf(problem) }));
    const listed = found.map(({ at, message }) => `\n  ${at}: ${message}`).join('');
    assert.equal(
      found.length,
      test.errors.length,
      `Expected ${test.errors.length} reports, found ${found.length}.${listed}`,
    );
    found.forEach((actual, index) => {
      for (const [key, expected] of Object.entries(test.errors[index] ?? {})) {
        if (typeof expected === 'object') assert.match(actual.message, expected);
        else assert.equal(actual[key as keyof typeof actual], expected);
      }
    });
  }
}
