import type { SqlType } from '../dialect/data-types';
import { append } from './memo';

export interface Column {
  /** As HANA stores it. */
  name: string;
  /** `guessed`: the catalog is not sure. `pending`: a query passes on a name that is itself unresolved. */
  spelling: 'known' | 'guessed' | 'pending';
  type: () => SqlType;
}

/**
 * `complete`: there are no other columns. `partial`: there may be others, but none that differs from a listed one in
 * letter case only. `unknown`: there may be any.
 */
export type Coverage = 'complete' | 'partial' | 'unknown';

const NONE: readonly Column[] = [];

/** The columns of a table or of a query's result. */
export class Relation {
  readonly coverage: Coverage;
  private readonly byName = new Map<string, Column[]>();
  private readonly included: Relation[] = [];
  private flattened: readonly Column[] | undefined = undefined;

  /** A `Relation` among the parts is a `*`. */
  constructor(
    private readonly parts: readonly (Column | Relation)[],
    coverage: Coverage = 'complete',
  ) {
    for (const part of parts) {
      if (part instanceof Relation) this.included.push(part);
      else append(this.byName, part.name.toUpperCase(), part);
    }
    const has = (wanted: Coverage): boolean =>
      coverage === wanted || this.included.some((relation) => relation.coverage === wanted);
    this.coverage = has('unknown') ? 'unknown' : has('partial') ? 'partial' : 'complete';
  }

  /** The columns that have this name in any letter case. The name is given in upper case. */
  find(upperCase: string): readonly Column[] {
    const own = this.own(upperCase);
    if (this.included.length === 0) return own;
    const found = new Set(own);
    const reached = new Set(this.included);
    for (const relation of reached) {
      for (const column of relation.own(upperCase)) found.add(column);
      for (const inner of relation.included) reached.add(inner);
    }
    return [...found];
  }

  /** All columns in order, if all are known. */
  get columns(): readonly Column[] | undefined {
    if (this.coverage !== 'complete') return undefined;
    return (this.flattened ??= this.parts
      .flatMap((part) => (part instanceof Relation ? (part.columns ?? NONE) : part))
      .slice(0, MAX_COLUMNS));
  }

  /** @internal Those of `find` that come through no `*`. */
  own(upperCase: string): readonly Column[] {
    return this.byName.get(upperCase) ?? NONE;
  }
}

/** HANA's own limit. It keeps `SELECT *, *` over many levels from doubling without end. */
const MAX_COLUMNS = 64_000;

export const UNKNOWN_RELATION = new Relation([], 'unknown');

export interface Table {
  name: string;
  schema?: string;
  relation: () => Relation;
}

/** Tables that are defined outside the file. */
export interface Catalog {
  /** The tables that have this name in any letter case. The name is given in upper case. */
  tables: (upperCase: string) => readonly Table[];
  /** How other tables spell a column, if all of them agree. */
  usualSpelling?: (table: string, upperCase: string) => string | undefined;
}
