// Writes data/business-one.txt from a tab-separated list with the header: table, column, type, length, spelling.
// Usage: node scripts/build-catalog.mjs COLUMNS.tsv
import { readFileSync, writeFileSync } from 'node:fs';

const HEADER = `# Names and coarse types of SAP Business One's tables. See docs/names.md for the sources and the limits.
# A line in brackets lists tables that have the same columns. Each column follows as: name, type, length.
# A final ? marks a spelling that is a guess. The last section lists the columns that all tables spell alike.
`;

const [source] = process.argv.slice(2);
if (!source) throw new Error('Usage: node scripts/build-catalog.mjs COLUMNS.tsv');

const columnsByTable = new Map();
const spellings = new Map();
for (const row of readFileSync(source, 'utf8').trimEnd().split(/\r?\n/).slice(1)) {
  const [table, column, type, length, spelling] = row.split('\t');
  const line = [column, type || 'unknown', length, spelling === 'known' ? '' : '?'].filter(Boolean).join(' ');
  columnsByTable.set(table, `${columnsByTable.get(table) ?? ''}${line}\n`);
  if (spelling === 'known' && /^\w+$/.test(column))
    spellings.set(column.toUpperCase(), new Set(spellings.get(column.toUpperCase())).add(column));
}

const tablesByColumns = new Map();
for (const [table, columns] of columnsByTable)
  tablesByColumns.set(columns, [...(tablesByColumns.get(columns) ?? []), table]);

const sections = [...tablesByColumns].map(([columns, tables]) => `[${tables.join(' ')}]\n${columns}`);
const usual = [...spellings.values()].filter(({ size }) => size === 1).map(([column]) => `${column} unknown\n`);
sections.push(`[usual]\n${usual.join('')}`);
writeFileSync(new URL('../data/business-one.txt', import.meta.url), HEADER + sections.join(''));
