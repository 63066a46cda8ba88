import type { Rule } from '../src/plugin';
import identifierCase from './names/identifier-case';
import quoteIdentifiers from './names/quote-identifiers';
import quoteSpecialNames from './names/quote-special-names';
import noCursor from './performance/no-cursor';
import noDynamicSql from './performance/no-dynamic-sql';
import noUnusedDisable from './syntax/no-unused-disable';
import notSql from './syntax/not-sql';
import requireEndIf from './syntax/require-end-if';
import requireFromDummy from './syntax/require-from-dummy';
import requireSemicolon from './syntax/require-semicolon';
import syntaxError from './syntax/syntax-error';
import noMaxLength from './types/no-max-length';

export const builtInRules: ReadonlyMap<string, Rule> = new Map([
  ['identifier-case', identifierCase],
  ['no-cursor', noCursor],
  ['no-dynamic-sql', noDynamicSql],
  ['no-max-length', noMaxLength],
  ['no-unused-disable', noUnusedDisable],
  ['not-sql', notSql],
  ['quote-identifiers', quoteIdentifiers],
  ['quote-special-names', quoteSpecialNames],
  ['require-end-if', requireEndIf],
  ['require-from-dummy', requireFromDummy],
  ['require-semicolon', requireSemicolon],
  ['syntax-error', syntaxError],
]);
