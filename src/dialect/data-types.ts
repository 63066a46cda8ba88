import { words } from './words';

export type TypeKind =
  | 'string'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'boolean'
  | 'binary'
  | 'null'
  | 'table'
  | 'other'
  | 'unknown';

/** What is known of a value's type. */
export interface SqlType {
  kind: TypeKind;
  /** The most characters that a string holds. */
  length?: number;
  /** The most digits that a decimal has after its point. */
  scale?: number;
  /** A BIGINT. */
  big?: boolean;
  /** A large object, which HANA cannot compare, sort or group. */
  lob?: boolean;
  /** Very likely but not proven, as for `IFNULL(x, '')` where the type of `x` is unknown. */
  guessed?: boolean;
}

export const UNKNOWN: SqlType = { kind: 'unknown' };

/** HANA's types and their aliases, then SQL Server's. */
const KINDS: [SqlType, string][] = [
  [
    { kind: 'string' },
    'VARCHAR NVARCHAR CHAR NCHAR CHARACTER ALPHANUM SHORTTEXT VARCHAR2 NVARCHAR2 STRING NSTRING UNIQUEIDENTIFIER SYSNAME',
  ],
  [{ kind: 'string', lob: true }, 'CLOB NCLOB TEXT NTEXT'],
  [{ kind: 'integer' }, 'TINYINT SMALLINT INT INTEGER BIT'],
  [{ kind: 'integer', big: true }, 'BIGINT'],
  [{ kind: 'decimal' }, 'DECIMAL DEC SMALLDECIMAL NUMERIC NUMBER MONEY SMALLMONEY'],
  [{ kind: 'float' }, 'REAL DOUBLE FLOAT'],
  [{ kind: 'date' }, 'DATE DAYDATE'],
  [{ kind: 'time' }, 'TIME SECONDTIME'],
  [{ kind: 'timestamp' }, 'TIMESTAMP SECONDDATE LONGDATE DATETIME DATETIME2 SMALLDATETIME'],
  [{ kind: 'boolean' }, 'BOOLEAN'],
  [{ kind: 'binary' }, 'VARBINARY BINARY RAW'],
  [{ kind: 'binary', lob: true }, 'BLOB BINTEXT IMAGE'],
  [
    { kind: 'other' },
    'ST_GEOMETRY ST_POINT ST_POINTZ REAL_VECTOR HALF_VECTOR XML HIERARCHYID SQL_VARIANT DATETIMEOFFSET ROWVERSION GEOGRAPHY GEOMETRY',
  ],
];

const TYPES = new Map(KINDS.flatMap(([type, names]) => words(names).map((name) => [name, type] as const)));

export function isTypeName(word: string): boolean {
  return TYPES.has(word);
}

export function namedType(name: string, length?: number): SqlType {
  const type = TYPES.get(name) ?? UNKNOWN;
  return type.kind === 'string' && length ? { ...type, length } : type;
}

export function isNumeric({ kind }: SqlType): boolean {
  return kind === 'integer' || kind === 'decimal' || kind === 'float';
}

export function isDate({ kind }: SqlType): boolean {
  return kind === 'date' || kind === 'timestamp';
}
