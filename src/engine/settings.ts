import type { Target } from '../dialect/targets';
import type { Catalog } from '../semantic/relation';
import type { Severity } from './problem';
import type { Rule } from './rule';

export interface ActiveRule {
  id: string;
  rule: Rule;
  severity: Severity;
  options: Record<string, unknown>;
}

/** All that the result for one text depends on. */
export interface Settings {
  rules: readonly ActiveRule[];
  target: Target;
  catalogs: readonly Catalog[];
  filePath: string;
  /** The user's word that the code comes from SQL Server. */
  fromTsql: boolean;
  /** The user's own functions that take SQL, in add-on code. */
  wrappers?: readonly string[];
}
