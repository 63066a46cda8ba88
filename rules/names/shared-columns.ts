import { closest, type Identifier } from '../../src/plugin';

/** Whether this declares a column that other files can read: of a lasting table, a view or a table function. */
export function declaresSharedColumn(identifier: Identifier): boolean {
  const { role, parent } = identifier;
  if (role === 'column-definition') {
    const owner = closest(
      identifier,
      'CreateTable',
      'CreateView',
      'CreateType',
      'AlterTable',
      'Routine',
      'VariableDeclaration',
      'FunctionCall',
    );
    if (owner?.type === 'CreateTable') return !owner.name.name.name.startsWith('#');
    return owner !== undefined && owner.type !== 'VariableDeclaration' && owner.type !== 'FunctionCall';
  }
  const select = parent?.parent;
  if (role !== 'column-alias' || select?.type !== 'Select') return false;
  if (select.into?.table) return !select.into.table.name.name.startsWith('#');
  // A `*` further out may pass on the alias of any subquery.
  const owner = closest(select, 'CreateView', 'CreateTable');
  return owner !== undefined && !owner.name.name.name.startsWith('#');
}
