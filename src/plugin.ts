// All that a rule may import. The package exports the same, so a plugin can do whatever a built-in rule does.
export { isDate, isNumeric, type SqlType, type TypeKind } from './dialect/data-types';
export { AGGREGATES, HANA_FUNCTIONS, TSQL_FUNCTIONS, type Signature } from './dialect/functions';
export { isReserved } from './dialect/reserved-words';
export { TARGET_NAMES, type Target } from './dialect/targets';
export { TSQL_TYPES, TYPE_ALIASES } from './dialect/tsql-types';
export { combine } from './engine/combine';
export type { Edit, Editor, Part } from './engine/editor';
export { defineRule } from './engine/rule';
export type {
  Edits,
  Example,
  HostCall,
  HostContext,
  HostStatement,
  Listeners,
  OptionMeta,
  Report,
  Rule,
  RuleContext,
  RuleMeta,
} from './engine/rule';
export type { ColumnResolution, RowSource, TableResolution } from './semantic/analysis';
export { isTextLiteral } from './semantic/common-type';
export { statementsOf, type Step } from './semantic/control-flow';
export type { Access, Facts, Flow } from './semantic/data-flow';
export type { Column, Relation } from './semantic/relation';
export { leavesOf, selectsOf, targetInFrom } from './semantic/results';
export type { Semantic } from './semantic/semantic';
export { isSystemView, type Spelling } from './semantic/spelling';
export { isPlainName, quoteName, storedName, writeName } from './semantic/stored-name';
export { isTsqlCall } from './semantic/tsql-evidence';
export type { Batch, Unit, VariableSymbol } from './semantic/variables';
export type * from './syntax/nodes';
export type { SourceCode } from './syntax/source-code';
export type { Comment, Span, Token } from './syntax/tokens';
export {
  closest,
  contains,
  findAll,
  isOneOf,
  operandsOf,
  unparenthesized,
  walk,
  withSemicolon,
} from './syntax/traverse';
