import type { DataType, Expression, Node, Query, Select, SelectItem, Source, TableReference } from '../syntax/nodes';
import { findAll, unparenthesized } from '../syntax/traverse';
import type { Analysis, RowSource } from './analysis';
import { commonType } from './common-type';
import { lazy } from './memo';
import { Relation, UNKNOWN_RELATION, type Column } from './relation';
import { storedName } from './stored-name';
import { definedColumns, renamed } from './tables';
import type { VariableSymbol } from './variables';

/** The tables and pivots of a FROM clause, without the joins between them. */
export function leavesOf(sources: readonly Source[]): Exclude<Source, { type: 'Join' | 'JoinGroup' }>[] {
  const leaves = [];
  const pending = sources.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.type === 'Join') pending.push(next.right, next.left);
    else if (next.type === 'JoinGroup') pending.push(next.source);
    else leaves.push(next);
  }
  return leaves;
}

/** The SELECTs whose rows a query returns. */
export function selectsOf({ body }: Query): Select[] {
  if (body.type === 'Select') return [body];
  if (body.type === 'Subquery') return selectsOf(body.query);
  return body.branches.flatMap((branch) => (branch.type === 'Select' ? [branch] : selectsOf(branch.query)));
}

function referencedRelation(a: Analysis, { source }: TableReference): Relation {
  if (source.type === 'Subquery') return a.resultOf(source.query);
  if (source.type === 'Variable') {
    const symbol = a.variables().symbolOf(source);
    return symbol ? a.rowsOf(symbol) : UNKNOWN_RELATION;
  }
  const table = source.type === 'ObjectName' ? a.table(source) : undefined;
  return table?.certain ? table.relation() : UNKNOWN_RELATION;
}

function rowSource(a: Analysis, node: ReturnType<typeof leavesOf>[number]): RowSource {
  if (node.type === 'Pivot') {
    const headings = node.unpivot ? [] : node.headings;
    const columns = headings.map((name): Column => ({
      name: storedName(name),
      spelling: 'known',
      type: () => a.typeOf(node.value),
    }));
    const relation = lazy(
      () => new Relation([...columns, ...a.sourcesOf(node).map((inner) => inner.relation())], 'partial'),
    );
    return { node, name: node.alias, key: node.alias && storedName(node.alias), relation };
  }
  const { alias, source, clauses } = node;
  const follows = node.children.some(
    (child) => child.type === 'Clause' && child.name === 'ASSOCIATION' && !clauses.includes(child),
  );
  const relation = lazy(() => (follows ? UNKNOWN_RELATION : renamed(() => referencedRelation(a, node), node.columns)));
  if (alias) return { node, name: alias, key: storedName(alias), relation };
  if (source.type === 'Variable') return { node, key: source.key, relation };
  const name = source.type === 'ObjectName' ? source : source.type === 'FunctionCall' ? source.callee : undefined;
  const table = source.type === 'ObjectName' ? a.table(source) : undefined;
  return { node, name: name?.name, key: table?.certain ? table.name : name && storedName(name.name), relation };
}

/** In `UPDATE a SET ... FROM t a` the target only points at a table of the FROM clause. */
export function targetInFrom(target: TableReference, from: readonly Source[]): TableReference | undefined {
  const nameOf = ({ source }: TableReference): string | undefined =>
    (source.type === 'ObjectName'
      ? source.name.name
      : source.type === 'Variable'
        ? source.name
        : undefined
    )?.toUpperCase();
  const tables = leavesOf(from).filter((leaf) => leaf.type === 'TableReference');
  const wanted = target.alias?.name.toUpperCase() ?? nameOf(target);
  const sameTable = tables.filter((table) => nameOf(table) === wanted);
  return (
    tables.find((table) => (table.alias?.name.toUpperCase() ?? nameOf(table)) === wanted) ??
    (sameTable.length === 1 ? sameTable[0] : undefined)
  );
}

function sourceNodes(node: Node): readonly Source[] {
  switch (node.type) {
    case 'Select':
      return node.from?.sources ?? [];
    case 'Update':
    case 'Delete': {
      const from = node.from?.sources ?? [];
      return targetInFrom(node.target, from) ? from : [node.target, ...from];
    }
    case 'Merge':
      return [node.target, node.using];
    case 'Pivot':
      return [node.source];
    case 'Insert':
    case 'CreateIndex':
    case 'AlterTable':
      return [node.target];
    default:
      return [];
  }
}

export function sourcesOf(a: Analysis, node: Node): RowSource[] {
  return leavesOf(sourceNodes(node)).map((leaf) => rowSource(a, leaf));
}

/** The name under which a select item appears in the result. */
function itemName(a: Analysis, { alias, expression }: SelectItem): Pick<Column, 'name' | 'spelling'> | undefined {
  if (alias) return { name: storedName(alias), spelling: 'known' };
  const inner = unparenthesized(expression);
  if (inner.type === 'Member' && !inner.args) return { name: storedName(inner.property), spelling: 'pending' };
  if (inner.type !== 'ColumnReference') return undefined;
  const resolution = a.column(inner);
  const name = storedName(inner.column);
  if (resolution.kind === 'column' && (resolution.certain || resolution.column.name === name)) return resolution.column;
  const isSettled =
    resolution.kind === 'unknown' && (inner.column.quote === 'double' || !/\p{Ll}/u.test(inner.column.name));
  return { name, spelling: isSettled ? 'known' : 'pending' };
}

export function resultOf(a: Analysis, query: Query): Relation {
  const selects = selectsOf(query);
  const [first] = selects;
  if (!first) return UNKNOWN_RELATION;
  const aligned = lazy(() => selects.every(({ items }) => items.every((item) => item.expression.type !== 'Star')));
  const valuesAt = (index: number): Expression[] =>
    (aligned() ? selects : [first]).map(({ items }) => items[index]?.expression).filter((each) => each !== undefined);
  const parts: (Column | Relation)[] = [];
  first.items.forEach((item, index) => {
    const { expression } = item;
    if (expression.type === 'Star') {
      const qualifier = expression.path.at(-1)?.name.toUpperCase();
      const sources = a
        .sourcesOf(first)
        .filter(({ key }) => qualifier === undefined || key?.toUpperCase() === qualifier);
      if (sources.length === 0) parts.push(UNKNOWN_RELATION);
      for (const { relation } of sources) parts.push(relation());
    } else if (expression.type === 'Placeholder' && !item.alias) parts.push(UNKNOWN_RELATION);
    else {
      const { name = '', spelling = 'known' } = itemName(a, item) ?? {};
      parts.push({ name, spelling, type: lazy(() => commonType(a, valuesAt(index))) });
    }
  });
  return new Relation(parts);
}

function typeRelation(a: Analysis, { columns, source }: DataType): Relation {
  if (columns) return new Relation(definedColumns(a, columns));
  if (source?.type === 'ObjectName') return a.table(source)?.relation() ?? UNKNOWN_RELATION;
  const symbol = source?.type === 'Variable' ? a.variables().symbolOf(source) : undefined;
  return symbol ? a.rowsOf(symbol) : UNKNOWN_RELATION;
}

export function rowsOf(a: Analysis, symbol: VariableSymbol): Relation {
  const owner = symbol.declaration?.parent;
  if (symbol.dataType) return typeRelation(a, symbol.dataType);
  if (owner?.type === 'CursorDeclaration') return a.resultOf(owner.query);
  if (owner?.type === 'Loop') {
    const cursor = owner.cursor && a.variables().symbolOf(owner.cursor);
    return cursor ? a.rowsOf(cursor) : UNKNOWN_RELATION;
  }
  if (symbol.kind === 'transition' && symbol.unit.type === 'Routine') {
    const on = symbol.unit.clauses.find(({ name }) => name === 'ON');
    const [table] = on ? findAll(on, 'ObjectName') : [];
    return (table && a.table(table)?.relation()) ?? UNKNOWN_RELATION;
  }
  // An undeclared table variable may get other columns with each assignment.
  const [write, ...later] = symbol.occurrences.filter(({ access }) => access === 'write');
  const value = write?.parent?.type === 'Assignment' && later.length === 0 ? write.parent.value : undefined;
  return value?.type === 'Subquery' ? a.resultOf(value.query) : UNKNOWN_RELATION;
}
