import type { LintResult } from '../engine/result';
import type { RuleMeta } from '../engine/rule';

export interface FormatterContext {
  cwd: string;
  color: boolean;
  /** The linter's version. */
  version: string;
  /** The metadata of each known rule, by id. */
  rules: ReadonlyMap<string, RuleMeta>;
}

export type Formatter = (results: readonly LintResult[], context: FormatterContext) => string;
