import type { SqlType, TypeKind } from '../dialect/data-types';
import { Relation, type Catalog, type Column, type Table } from './relation';

const KINDS: Record<string, TypeKind | undefined> = {
  int: 'integer',
  smallint: 'integer',
  decimal: 'decimal',
  datetime: 'timestamp',
  string: 'string',
  binary: 'binary',
};

/** What Business One gives to a user table, and to the tables of a user object. */
const USER_TABLE = `Code string,Name string,DocEntry int,DocNum int,LineId int,VisOrder int,Object string,LogInst int,
Period int,Instance int,Series int,Handwrtten string,Canceled string,UserSign int,Transfered string,Status string,
CreateDate datetime,CreateTime int,UpdateDate datetime,UpdateTime int,DataSource string,RequestStatus string,Creator string`;

/** The section that lists the columns which all tables spell alike. No table's name is in lower case. */
const USUAL = 'usual';
const STANDARD_NAME = /^[A-Z]{3}[A-Z\d]\d?$/;

function column(line: string): Column {
  const [name = '', kind = '', length] = line.split(' ');
  const type: SqlType = { kind: KINDS[kind] ?? 'unknown' };
  if (type.kind === 'decimal') type.scale = 6;
  else if (length === 'max') type.lob = true;
  else if (type.kind === 'string' && Number(length) > 0) type.length = Number(length);
  return { name, spelling: line.endsWith('?') ? 'guessed' : 'known', type: () => type };
}

/** A table's lines. It may have hundreds of columns, of which a query names a few, so each is read on first use. */
class Listing extends Relation {
  private readonly lines: string;
  private readonly upperCaseLines: string;
  private readonly found = new Map<string, Column[]>();

  constructor(lines: string) {
    super([], 'partial');
    this.lines = `\n${lines}\n`;
    this.upperCaseLines = this.lines.toUpperCase();
  }

  override own(upperCase: string): readonly Column[] {
    let columns = this.found.get(upperCase);
    if (!columns) {
      const { lines, upperCaseLines } = this;
      const wanted = `\n${upperCase} `;
      columns = [];
      for (let at = upperCaseLines.indexOf(wanted); at >= 0; at = upperCaseLines.indexOf(wanted, at + 1))
        columns.push(column(lines.slice(at + 1, lines.indexOf('\n', at + 1)).trimEnd()));
      // A name with a blank in it may match a column and its type.
      this.found.set(upperCase, (columns = columns.filter(({ name }) => name.length === upperCase.length)));
    }
    return columns;
  }
}

/** The bundled catalog. `read` gives its text on first use. */
export function businessOneCatalog(read: () => string): Catalog {
  let text = '';
  const sections = new Map<string, number>();
  const relations = new Map<number, Relation>();

  const load = (): void => {
    text = read();
    for (const { 1: names = '', 0: line, index } of text.matchAll(/\n\[([^\]]*)\]\r?\n/g)) {
      for (const name of names.split(' ')) sections.set(name, index + line.length);
    }
  };

  const relationAt = (start: number): Relation => {
    let relation = relations.get(start);
    if (!relation) {
      const end = text.indexOf('\n[', start);
      relation = new Listing(
        start < 0 ? USER_TABLE.replace(/,\s*/g, '\n') : text.slice(start, end < 0 ? undefined : end),
      );
      relations.set(start, relation);
    }
    return relation;
  };

  return {
    tables(name): Table[] {
      if (name.startsWith('@')) return [{ name, relation: () => relationAt(-1) }];
      // Business One has a table of this name, but so has HANA's own catalog.
      if (name === 'VIEWS') return [];
      if (!text) load();
      const start = sections.get(name);
      return start === undefined ? [] : [{ name, relation: () => relationAt(start) }];
    },
    usualSpelling(table, upperCase) {
      if (!STANDARD_NAME.test(table)) return undefined;
      if (!text) load();
      const start = sections.get(USUAL);
      return start === undefined ? undefined : relationAt(start).find(upperCase)[0]?.name;
    },
  };
}
