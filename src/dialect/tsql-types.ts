export interface TypeEquivalent {
  /** The HANA type, or undefined if there is none. */
  hana?: string;
  advice?: string;
}

/** SQL Server's types that HANA refuses. */
export const TSQL_TYPES: Readonly<Record<string, TypeEquivalent | undefined>> = {
  BIT: { hana: 'TINYINT' },
  MONEY: { hana: 'DECIMAL(19,4)' },
  SMALLMONEY: { hana: 'DECIMAL(10,4)' },
  DATETIME2: { hana: 'TIMESTAMP' },
  SMALLDATETIME: { hana: 'SECONDDATE' },
  NTEXT: { hana: 'NCLOB' },
  IMAGE: { hana: 'BLOB' },
  UNIQUEIDENTIFIER: { hana: 'NVARCHAR(36)' },
  SYSNAME: { hana: 'NVARCHAR(128)' },
  DATETIMEOFFSET: { advice: 'Store a TIMESTAMP in UTC, and the offset in a column of its own.' },
  HIERARCHYID: { advice: 'Store the key of the parent, and query it with the HIERARCHY functions.' },
  SQL_VARIANT: { advice: 'Use one column for each type, or an NVARCHAR.' },
  XML: { advice: 'Store the text in an NCLOB, and read it with XMLTABLE or XMLEXTRACT.' },
  ROWVERSION: { advice: 'Keep a counter or a TIMESTAMP up to date in a trigger.' },
  GEOGRAPHY: { advice: 'Use ST_GEOMETRY with a round-earth reference system.' },
};

/** Names that HANA takes, though its reference does not list them, with the type that they stand for. */
export const TYPE_ALIASES: Readonly<Record<string, string | undefined>> = { DATETIME: 'TIMESTAMP', NUMERIC: 'DECIMAL' };
