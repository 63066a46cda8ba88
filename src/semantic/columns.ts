import type { ColumnReference, Identifier } from '../syntax/nodes';
import { closest, contains } from '../syntax/traverse';
import type { Analysis, ColumnResolution, RowSource } from './analysis';
import type { Column } from './relation';
import { qualifiedSource, scopesAt } from './scopes';
import { storedName, upperCaseOf } from './stored-name';

const NONE: readonly Column[] = [];

export const UNRESOLVED: ColumnResolution = { kind: 'unknown', sources: [], absent: false };

/** The query's own result, which an unqualified name in its ORDER BY means first. */
function resultScope(a: Analysis, reference: ColumnReference): RowSource[] | undefined {
  const owner = closest(reference, 'Query', 'Select');
  if (owner?.type !== 'Query' || !contains(owner.orderBy, reference)) return undefined;
  // Inside an expression, SQL Server looks at the tables only.
  if (a.fromTsql && reference.parent !== owner.orderBy && owner.body.type === 'Select') return undefined;
  return [{ node: owner, relation: () => a.resultOf(owner) }];
}

/** Whether the name stands where only a column can. */
export function isColumnOnly(reference: ColumnReference): boolean {
  const { parent } = reference;
  if (parent?.type === 'SetItem') return parent.target === reference;
  return (
    parent?.type === 'Insert' ||
    parent?.type === 'MergeAction' ||
    parent?.type === 'CreateIndex' ||
    parent?.type === 'AlterTable'
  );
}

function search(a: Analysis, reference: ColumnReference, scopes: (readonly RowSource[])[]): ColumnResolution {
  const wanted = storedName(reference.column);
  const upperCase = upperCaseOf(reference.column);
  let similar: { column: Column; source: RowSource } | undefined;
  let doubtful = false;
  let complete = true;
  for (const sources of scopes) {
    const foundFurtherIn = similar !== undefined;
    let unknownHere = false;
    for (const source of sources) {
      const relation = source.relation();
      const candidates = relation.find(upperCase);
      for (const column of candidates) {
        if (column.name === wanted)
          return { kind: 'column', column, source, certain: column.spelling === 'known' && !doubtful };
      }
      for (const column of foundFurtherIn ? NONE : candidates) {
        doubtful ||= similar !== undefined && similar.column.name !== column.name;
        similar ??= { column, source };
      }
      // HANA names a computed column after its text, which a quoted name can refer to.
      complete &&=
        relation.coverage === 'complete' && (reference.column.quote === 'none' || relation.find('').length === 0);
      unknownHere ||= relation.coverage === 'unknown' && source.node.type !== 'Query';
    }
    // SQL Server takes the innermost column in any letter case, and refuses a name that two tables have.
    if (similar && a.fromTsql) break;
    doubtful ||= unknownHere;
  }
  if (similar) {
    const { column, source } = similar;
    return { kind: 'column', column, source, certain: !doubtful && column.spelling === 'known' };
  }
  const sources = scopes.length === 1 ? (scopes[0] ?? []) : scopes.flat();
  return { kind: 'unknown', sources, absent: complete && sources.length > 0 };
}

function resolveQualified(a: Analysis, reference: ColumnReference, qualifier: Identifier): ColumnResolution {
  const source = qualifiedSource(a, qualifier);
  if (!source) {
    const symbol = a.variables().named(reference);
    return symbol ? { kind: 'variable', symbol, certain: true } : UNRESOLVED;
  }
  const column = source.relation().find(upperCaseOf(reference.column))[0];
  // Most names are spelled right, and need no search.
  if (column?.name === storedName(reference.column))
    return { kind: 'column', column, source, certain: column.spelling === 'known' };
  const sources = [source];
  return search(a, reference, [sources]);
}

export function resolveColumn(a: Analysis, reference: ColumnReference): ColumnResolution {
  const { path, column } = reference;
  if (column.quote === 'placeholder') return UNRESOLVED;
  const qualifier = path.length > 0 ? path[path.length - 1] : undefined;
  return qualifier ? resolveQualified(a, reference, qualifier) : resolveBare(a, reference);
}

function resolveBare(a: Analysis, reference: ColumnReference): ColumnResolution {
  const scopes = scopesAt(a, reference);
  const result = resultScope(a, reference);
  const found = search(a, reference, result ? [result, ...scopes] : scopes);
  if (found.kind === 'column' && found.column.name === storedName(reference.column)) return found;
  const symbol = isColumnOnly(reference) ? undefined : a.variables().named(reference);
  if (!symbol) return found;
  return {
    kind: 'variable',
    symbol,
    certain: scopes.flat().every(({ relation }) => relation().coverage !== 'unknown'),
  };
}
