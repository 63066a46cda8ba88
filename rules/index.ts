import type { Rule } from '../src/plugin'; export const builtInRules: ReadonlyMap<string, Rule> = new Map();
