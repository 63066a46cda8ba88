import { wordSet } from '../dialect/words';
import type { Identifier, ObjectName } from '../syntax/nodes';
import type { Analysis, RowSource } from './analysis';
import type { Column } from './relation';
import { qualifiedSource } from './scopes';
import { isMixedCase, storedName } from './stored-name';

/** How the thing that a name refers to is spelled where it is declared. */
export type Spelling =
  | { status: 'known' | 'guessed'; name: string }
  /** Nothing is known of it. */
  | { status: 'unresolved' }
  /** It is a declaration, a variable or a built-in, or its spelling follows from another name's. */
  | { status: 'free' };

const FREE: Spelling = { status: 'free' };
const UNRESOLVED: Spelling = { status: 'unresolved' };
const PSEUDO_COLUMNS = wordSet('NEXTVAL CURRVAL ROWID $ROWID$');
const DEFINITIONS = wordSet('CreateTable CreateView CreateType CreateSequence CreateIndex Routine');

const SYSTEM_VIEWS =
  /^(?:M_\w+|TABLES|VIEWS|TABLE_COLUMNS|VIEW_COLUMNS|OBJECTS|PROCEDURES|FUNCTIONS|SCHEMAS|USERS|INDEXES|SEQUENCES|SYNONYMS)$/i;

/** HANA's own views and their columns are all in upper case. */
export function isSystemView({ path, name }: ObjectName): boolean {
  const schema = path.at(-1);
  return schema ? /^(?:SYS|PUBLIC)$/i.test(schema.name) : SYSTEM_VIEWS.test(name.name);
}

function ofColumn(column: Column, certain: boolean): Spelling {
  return column.spelling === 'pending' ? FREE : { status: certain ? 'known' : 'guessed', name: column.name };
}

function columnSpelling(a: Analysis, identifier: Identifier): Spelling {
  const { parent } = identifier;
  if (parent?.type !== 'ColumnReference') return FREE;
  const resolution = a.column(parent);
  if (identifier.quote === 'none' && PSEUDO_COLUMNS.has(storedName(identifier))) return FREE;
  if (resolution.kind === 'column') return ofColumn(resolution.column, resolution.certain);
  if (resolution.kind === 'variable' || PSEUDO_COLUMNS.has(identifier.name)) return FREE;
  if (resolution.sources.length === 0) return parent.path.length === 0 ? FREE : UNRESOLVED;
  const isSystem = ({ node }: RowSource): boolean =>
    node.type === 'TableReference' && node.source.type === 'ObjectName' && isSystemView(node.source);
  if (resolution.sources.every(isSystem)) return FREE;
  // SQL Server ignores case, so another use in the file may show the spelling that this one lacks.
  const isTelling = isMixedCase(identifier.name) && !/^u_/i.test(identifier.name);
  const elsewhere =
    a.fromTsql && !isTelling && !resolution.absent ? a.mixedCaseUse(identifier.name.toUpperCase()) : undefined;
  if (elsewhere !== undefined && (elsewhere !== identifier.name || identifier.quote === 'double'))
    return { status: 'guessed', name: elsewhere };
  const isOpaque = ({ node, relation }: RowSource): boolean =>
    relation().coverage === 'unknown' &&
    (node.type !== 'TableReference' || node.source.type !== 'ObjectName' || node.source.name.name.length > 5);
  if (identifier.quote === 'double' || resolution.sources.some(isOpaque)) return UNRESOLVED;
  for (const { node } of resolution.sources) {
    if (node.type !== 'TableReference' || node.source.type !== 'ObjectName' || a.table(node.source)?.definition)
      continue;
    const table = storedName(node.source.name);
    for (const catalog of a.catalogs) {
      const name = catalog.usualSpelling?.(table, identifier.name.toUpperCase());
      if (name !== undefined && (a.fromTsql || a.table(node.source))) return { status: 'guessed', name };
    }
  }
  return UNRESOLVED;
}

function qualifierSpelling(a: Analysis, identifier: Identifier): Spelling {
  const resolution = identifier.parent?.type === 'ColumnReference' ? a.column(identifier.parent) : undefined;
  const source = (resolution?.kind === 'column' ? resolution.source : undefined) ?? qualifiedSource(a, identifier);
  if (source?.key === undefined) return FREE;
  const table = source.node.type === 'TableReference' && !source.node.alias ? source.node.source : undefined;
  // While the table's own name is in doubt, a qualifier that differs from it is not shown to be wrong.
  const inDoubt =
    table?.type === 'ObjectName' &&
    !a.table(table) &&
    table.name.quote === 'none' &&
    table.name.name === identifier.name;
  return inDoubt ? FREE : { status: 'known', name: source.key };
}

function fieldSpelling(a: Analysis, identifier: Identifier): Spelling {
  const { parent } = identifier;
  if (parent?.type !== 'Member' || parent.args || parent.object.type !== 'Variable') return FREE;
  const symbol = a.variables().symbolOf(parent.object);
  const columns = symbol ? a.rowsOf(symbol).find(identifier.name.toUpperCase()) : [];
  const column = columns.find(({ name }) => name === storedName(identifier)) ?? columns[0];
  return column ? ofColumn(column, column.spelling === 'known') : FREE;
}

/** Whether a name stands in the statement that creates the object. */
export function isDefinition(name: ObjectName): boolean {
  const { parent } = name;
  if (parent?.type === 'Into') return true;
  return parent !== undefined && DEFINITIONS.has(parent.type) && 'name' in parent && parent.name === name;
}

function objectSpelling(a: Analysis, identifier: Identifier): Spelling {
  const { parent, role, name } = identifier;
  if (parent?.type !== 'ObjectName') return FREE;
  const user = parent.parent?.type;
  // A built-in function may have the name of one that the file defines.
  if ((role === 'routine' && user === 'FunctionCall') || user === 'Drop' || isDefinition(parent)) return FREE;
  if (role === 'routine') {
    const declared =
      parent.path.length === 0
        ? a.routinesNamed(name.toUpperCase()).map((routine) => storedName(routine.name.name))
        : undefined;
    const found = declared?.find((each) => each === storedName(identifier)) ?? declared?.[0];
    if (found !== undefined) return { status: 'known', name: found };
    return parent.member ? FREE : UNRESOLVED;
  }
  if (user === 'TableReference' && isAliasOfTarget(a, parent)) return FREE;
  const table = a.table(parent);
  if (table) return { status: table.certain ? 'known' : 'guessed', name: table.name };
  return name.startsWith('#') || isSystemView(parent) || a.variables().visible(storedName(identifier), identifier)
    ? FREE
    : UNRESOLVED;
}

function isAliasOfTarget(a: Analysis, name: ObjectName): boolean {
  const statement = name.parent?.parent;
  if ((statement?.type !== 'Update' && statement?.type !== 'Delete') || statement.target !== name.parent) return false;
  return a
    .sourcesOf(statement)
    .some(
      ({ node }) =>
        node.type === 'TableReference' &&
        node.alias?.name.toUpperCase() === name.name.name.toUpperCase() &&
        node !== name.parent,
    );
}

export function spellingOf(a: Analysis, identifier: Identifier): Spelling {
  if (identifier.quote === 'placeholder') return FREE;
  switch (identifier.role) {
    case 'column':
      return columnSpelling(a, identifier);
    case 'qualifier':
      return qualifierSpelling(a, identifier);
    case 'member':
      return fieldSpelling(a, identifier);
    case 'table':
    case 'routine':
      return objectSpelling(a, identifier);
    default:
      return FREE;
  }
}
