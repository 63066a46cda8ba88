import { namedType } from '../dialect/data-types';
import { UserError } from '../files/user-error';
import { load } from '../packages/load';
import { lazy } from '../semantic/memo';
import { Relation, type Column, type Table } from '../semantic/relation';

const DELIMITERS = [',', ';', '\t', '|'];

/** The header may stand below a title, or below the `sep=` and `#TYPE` lines of Excel and PowerShell. */
function findHeader(file: string, text: string): { offset: number; line: number; delimiter: string } {
  const header = /^.*\bCOLUMN_NAME\b.*$/im.exec(text);
  const delimiter = DELIMITERS.find((each) => header?.[0].includes(each));
  if (!header || !delimiter || !/\b(?:TABLE|VIEW)_NAME\b/i.test(header[0])) {
    throw new UserError(
      `${file}: Expected a header row with TABLE_NAME and COLUMN_NAME, as in an export of SYS.TABLE_COLUMNS.`,
    );
  }
  return { offset: header.index, line: text.slice(0, header.index).split('\n').length, delimiter };
}

/** Reads an export of SYS.TABLE_COLUMNS or SYS.VIEW_COLUMNS. */
export function tablesOfCsv(file: string, content: string): Table[] {
  const text = content.replace(/\r\n?/g, '\n');
  const { offset, line, delimiter } = findHeader(file, text);
  const { data, errors } = load('papaparse').parse<string[]>(
    text.slice(offset).replace(/" +(?=[,;\t|\n])|(?<=[,;\t|]) +"/g, '"'),
    { delimiter, newline: '\n' },
  );
  const [fault] = errors;
  if (fault) throw new UserError(`${file}, line ${line + (fault.row ?? 0)}: ${fault.message}.`);
  const [header = [], ...rows] = data.map((row) => row.map((cell) => cell.trim()));
  const names = header.map((name) => name.toUpperCase().replace('VIEW_NAME', 'TABLE_NAME'));
  const tables = new Map<string, { name: string; schema?: string; columns: { position: number; column: Column }[] }>();
  rows.forEach((row, index) => {
    const cell = (name: string): string => row[names.indexOf(name)] ?? '';
    // Empty rows, and the "12 rows selected" with which hdbsql ends.
    if (row.filter(Boolean).length < 2 && (row.length === 1 || !cell('COLUMN_NAME'))) return;
    if (!cell('TABLE_NAME') || !cell('COLUMN_NAME'))
      throw new UserError(`${file}, line ${line + index + 1}: TABLE_NAME or COLUMN_NAME is empty.`);
    const key = `${cell('SCHEMA_NAME')}\n${cell('TABLE_NAME')}`;
    const table = tables.get(key) ?? {
      name: cell('TABLE_NAME'),
      schema: cell('SCHEMA_NAME') || undefined,
      columns: [],
    };
    const type = namedType(cell('DATA_TYPE_NAME').toUpperCase(), Number(cell('LENGTH').replace(/[.,]0{1,2}$|\D/g, '')));
    table.columns.push({
      position: Number(cell('POSITION')) || 0,
      column: { name: cell('COLUMN_NAME'), spelling: 'known', type: () => type },
    });
    tables.set(key, table);
  });
  if (tables.size === 0) throw new UserError(`${file}: There are no rows below the header.`);
  return [...tables.values()].map(({ name, schema, columns }) => {
    const ordered = () => columns.sort((a, b) => a.position - b.position).map(({ column }) => column);
    return { name, schema, relation: lazy(() => new Relation(ordered())) };
  });
}
