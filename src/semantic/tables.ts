import { UNKNOWN } from '../dialect/data-types';
import type { ColumnDefinition, Cte, Identifier, Node, ObjectName } from '../syntax/nodes';
import { partitionPoint } from '../syntax/search';
import { closest, contains, parentOutsideChain } from '../syntax/traverse';
import type { Analysis, TableResolution } from './analysis';
import { append, lazy, memo } from './memo';
import { Relation, UNKNOWN_RELATION, type Column, type Table } from './relation';
import { storedName, upperCaseOf } from './stored-name';

const DUMMY = new Relation([{ name: 'DUMMY', spelling: 'known', type: () => ({ kind: 'string', length: 1 }) }]);

const DEFINING = ['CreateTable', 'CreateView', 'CreateType', 'Into'] as const;

export interface LocalTable extends Table {
  definition: Node;
}

export function definedColumns(a: Analysis, definitions: readonly ColumnDefinition[]): Column[] {
  return definitions.map(({ name, dataType }) => ({
    name: storedName(name),
    spelling: 'known',
    type: () => (dataType ? a.declaredType(dataType) : UNKNOWN),
  }));
}

/** A result whose columns get new names from a list. */
export function renamed(relation: () => Relation, names: readonly Identifier[] | undefined): Relation {
  if (!names?.length) return relation();
  const type = (index: number) => () => relation().columns?.[index]?.type() ?? UNKNOWN;
  return new Relation(names.map((name, index) => ({ name: storedName(name), spelling: 'known', type: type(index) })));
}

/** The last part of a name's path, unless it is SQL Server's default schema. */
export function schemaOf({ path }: ObjectName): string | undefined {
  if (path.length === 0) return undefined;
  const schema = path.findLast((part) => part && part.name.toUpperCase() !== 'DBO');
  return schema && storedName(schema);
}

function definedRelation(a: Analysis, node: Node): Relation {
  switch (node.type) {
    case 'CreateTable': {
      const { query, like, columns } = node;
      if (query)
        return renamed(
          () => a.resultOf(query),
          columns.map(({ name }) => name),
        );
      return like ? (a.table(like)?.relation() ?? UNKNOWN_RELATION) : new Relation(definedColumns(a, columns));
    }
    case 'CreateView':
      return renamed(() => a.resultOf(node.query), node.columns);
    case 'CreateType':
      return new Relation(definedColumns(a, node.dataType.columns ?? []));
    case 'Cte':
      return renamed(() => a.resultOf(node.subquery.query), node.columns);
    case 'Into': {
      const query = closest(node, 'Query');
      return query ? a.resultOf(query) : UNKNOWN_RELATION;
    }
    default:
      return UNKNOWN_RELATION;
  }
}

/** Finds tables: a CTE, then the file's own definitions, then the catalogs. */
export class Tables {
  /** By upper-case name, in the order of the text. */
  readonly local = lazy(() => this.collect());
  private readonly relationOf = memo((node: Node) => definedRelation(this.a, node), UNKNOWN_RELATION);
  private readonly ctesOf = memo((owner: Node) => {
    const byName = new Map<string, Cte[]>();
    if ('ctes' in owner) for (const cte of owner.ctes) append(byName, cte.name.name.toUpperCase(), cte);
    return byName;
  }, new Map<string, Cte[]>());

  constructor(private readonly a: Analysis) {}

  resolve(name: ObjectName): TableResolution | undefined {
    if (name.name.quote === 'placeholder') return undefined;
    const upperCase = upperCaseOf(name.name);
    const wanted = storedName(name.name);
    const schema = schemaOf(name);
    const cte = name.path.length === 0 ? this.cte(name, upperCase) : undefined;
    const found: (TableResolution & { schema?: string })[] = [];
    if (cte)
      found.push({ name: storedName(cte.name), certain: true, relation: () => this.relationOf(cte), definition: cte });
    const offer = (table: Table, definition?: Node, anySchema = false): void => {
      if (schema !== undefined && table.schema !== undefined && schema.toUpperCase() !== table.schema.toUpperCase())
        return;
      found.push({
        name: table.name,
        relation: table.relation,
        definition,
        certain: anySchema || schema === undefined || table.schema !== undefined,
      });
    };
    for (const table of this.localCandidates(name, upperCase)) offer(table, table.definition);
    if (upperCase === 'DUMMY') offer({ name: 'DUMMY', schema: 'SYS', relation: () => DUMMY });
    for (const catalog of this.a.catalogs) {
      if (found.some((table) => table.name === wanted)) break;
      for (const table of catalog.tables(upperCase)) offer(table, undefined, true);
    }
    return (this.a.fromTsql ? undefined : found.find((table) => table.name === wanted)) ?? found[0];
  }

  /** The definitions nearest before the use come first. A script often drops a table and makes it anew. */
  private localCandidates(name: ObjectName, upperCase: string): LocalTable[] {
    const all = this.local().get(upperCase);
    if (!all) return [];
    const after = partitionPoint(all, ({ definition }) => definition.start <= name.start);
    const near = [...all.slice(Math.max(after - 8, 0), after).reverse(), ...all.slice(after, after + 8)];
    return near.filter(
      ({ definition }) =>
        name.parent === definition ||
        !contains(definition, name) ||
        (definition.type === 'CreateTable' && !definition.query && definition.like !== name),
    );
  }

  private cte(name: ObjectName, upperCase: string): Cte | undefined {
    if (this.a.source.all('Cte').length === 0) return undefined;
    for (let owner = name.parent; owner; owner = parentOutsideChain(owner)) {
      if (!('ctes' in owner) || owner.ctes.length === 0) continue;
      const visible = (cte: Cte): boolean =>
        cte.end <= name.start || (contains(cte, name) && cte.subquery.query.body.type === 'SetOperation');
      const cte = this.ctesOf(owner).get(upperCase)?.find(visible);
      if (cte) return cte;
    }
    return undefined;
  }

  private collect(): Map<string, LocalTable[]> {
    const { source } = this.a;
    const tables = new Map<string, LocalTable[]>();
    if (DEFINING.every((type) => source.all(type).length === 0)) return tables;
    const alterations = new Map<string, ColumnDefinition[][]>();
    for (const { target, columns } of source.all('AlterTable')) {
      if (target.source.type === 'ObjectName') append(alterations, target.source.name.name.toUpperCase(), columns);
    }
    const renames = source.all('Administration').some(({ name }) => name.startsWith('RENAME'));
    const definitions = DEFINING.flatMap((type) => source.all(type));
    for (const definition of definitions.sort((x, y) => x.start - y.start)) {
      const name = definition.type === 'Into' ? definition.table : definition.name;
      if (!name) continue;
      const upperCase = name.name.name.toUpperCase();
      const altered = alterations.get(upperCase);
      const mayHaveMore =
        altered !== undefined ||
        renames ||
        ('options' in definition &&
          /ASSOCIATION|FLEXIBILITY|MACROS|\bADD\b/i.test(source.textOf(definition.options ?? name)));
      const extended = lazy(
        () => new Relation([this.relationOf(definition), ...definedColumns(this.a, altered?.flat() ?? [])], 'partial'),
      );
      const relation = mayHaveMore ? extended : () => this.relationOf(definition);
      append(tables, upperCase, { name: storedName(name.name), schema: schemaOf(name), definition, relation });
    }
    return tables;
  }
}
