import type { Identifier, Node } from '../syntax/nodes';
import { chainTop, contains } from '../syntax/traverse';
import type { Analysis, RowSource } from './analysis';
import { targetInFrom } from './results';
import { storedName } from './stored-name';

/** Whether a subquery in FROM may refer to the tables before it. */
function isLateral(a: Analysis, table: Node): boolean {
  if (table.type !== 'TableReference' || table.source.type !== 'Subquery') return true;
  return (
    a.source.firstToken(table).word === 'LATERAL' ||
    (table.parent?.type === 'Join' && table.parent.kind.endsWith('APPLY'))
  );
}

function targetOnly(a: Analysis, statement: Node): readonly RowSource[] {
  const sources = a.sourcesOf(statement);
  if (statement.type !== 'Update') return sources.slice(0, 1);
  const target = targetInFrom(statement.target, statement.from?.sources ?? []) ?? statement.target;
  return sources.filter(({ node }) => node === target);
}

/** The sources of one statement or SELECT that a name at `at` can see. `child` is the owner's child that holds it. */
function visibleIn(a: Analysis, owner: Node, child: Node, at: Node): readonly RowSource[] | undefined {
  switch (owner.type) {
    case 'Query':
      return child === owner.orderBy && owner.body.type === 'Select' ? a.sourcesOf(owner.body) : undefined;
    case 'CreateTable': {
      const relation = child === owner.query ? undefined : a.table(owner.name)?.relation;
      return relation && [{ node: owner, name: owner.name.name, key: storedName(owner.name.name), relation }];
    }
    case 'Insert':
      return child === owner.source || child.type === 'Cte' ? undefined : a.sourcesOf(owner);
    case 'Pivot':
      return child === owner.source ? undefined : a.sourcesOf(owner);
    case 'Select':
    case 'Update':
    case 'Delete':
    case 'Merge':
    case 'CreateIndex':
    case 'AlterTable':
      break;
    default:
      return undefined;
  }
  const { type } = child;
  if (type === 'SelectItem' || type === 'Filter') return a.sourcesOf(owner);
  if (type === 'Cte') return undefined;
  const isAssigned =
    at.parent?.type === 'SetItem'
      ? at.parent.target === at
      : at.parent?.type === 'MergeAction' && at.parent.columns?.some((each) => each === at);
  if (isAssigned) return targetOnly(a, owner);
  const sources = a.sourcesOf(owner);
  const inFrom = type === 'From' || (owner.type === 'Merge' && child === owner.using);
  const holder = inFrom ? sources.find(({ node }) => contains(node, at)) : undefined;
  if (!holder) return sources;
  return isLateral(a, holder.node) ? sources.filter(({ node }) => node.end <= at.start) : undefined;
}

/** The groups of sources that a name can see, innermost first. The search ends at a source with the key `until`. */
export function scopesAt(a: Analysis, at: Node, until?: string): (readonly RowSource[])[] {
  const scopes = [];
  for (let child = at, owner = at.parent; owner && owner.type !== 'Body'; owner = child.parent) {
    const sources = visibleIn(a, owner, child, at);
    if (sources) {
      scopes.push(sources);
      if (until !== undefined && sources.some(({ key }) => key === until)) break;
    }
    child = owner.type === 'Binary' || owner.type === 'Join' ? chainTop(owner) : owner;
  }
  return scopes;
}

/** The source that a qualifier names, also if its letter case is wrong. */
export function qualifiedSource(a: Analysis, qualifier: Identifier): RowSource | undefined {
  const wanted = storedName(qualifier);
  let similar: RowSource | undefined;
  for (const sources of scopesAt(a, qualifier.parent ?? qualifier, wanted)) {
    const exact = sources.find(({ key }) => key === wanted);
    if (exact) return exact;
    similar ??= sources.find(({ key }) => key?.toUpperCase() === wanted.toUpperCase());
    if (similar && a.fromTsql) break;
  }
  return similar;
}
