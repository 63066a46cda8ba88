import type { CreateTable, ObjectName, RuleContext, Semantic, Span } from '../../src/plugin';

export function isLocalTemporary({ modifiers, name }: CreateTable): boolean {
  return modifiers.includes('LOCAL') || name.name.name.startsWith('#');
}

/** Whether a name stands for a table or view that outlives the session, and is not DUMMY or a CTE. */
export function isLastingTable(semantic: Semantic, name: ObjectName): boolean {
  const table = semantic.table(name);
  if (name.name.name.startsWith('#') || table?.name === 'DUMMY') return false;
  return (
    table?.definition?.type !== 'Cte' &&
    !(table?.definition?.type === 'CreateTable' && table.definition.modifiers.includes('TEMPORARY'))
  );
}

/** Whether a name stands for one of Business One's tables, or one from the config's `schema`. */
export function isCatalogTable(semantic: Semantic, name: ObjectName): boolean {
  const table = semantic.table(name);
  return table !== undefined && !table.definition && table.name !== 'DUMMY';
}

export function readsLastingTable(
  { sourceCode, semantic }: Pick<RuleContext, 'sourceCode' | 'semantic'>,
  code: Span,
): boolean {
  return sourceCode
    .allIn('TableReference', code)
    .some(({ source }) => source.type === 'ObjectName' && isLastingTable(semantic, source));
}
