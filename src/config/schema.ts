import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expandGlob, isSqlFile } from '../files/discover';
import { readSupportFile } from '../files/read';
import { UserError } from '../files/user-error';
import { ownFile } from '../packages/own-files';
import { businessOneCatalog } from '../semantic/business-one';
import { append } from '../semantic/memo';
import type { Catalog, Table } from '../semantic/relation';
import { definedTables } from '../semantic/semantic';
import { parse } from '../syntax/parse';
import { SourceCode } from '../syntax/source-code';
import type { ResolvedConfig } from './resolve';
import { tablesOfCsv } from './schema-csv';

export const BUSINESS_ONE = businessOneCatalog(() => readFileSync(ownFile('data', 'business-one.txt'), 'latin1'));

const CSV = /\.(?:csv|tsv|txt)$/i;

function filesOf({ pattern, folder, origin }: ResolvedConfig['schema'][number]): string[] {
  const named = path.resolve(folder, pattern.replaceAll('\\', '/'));
  const stats = /[*?]/.test(pattern) ? undefined : statSync(named, { throwIfNoEntry: false });
  if (stats?.isFile()) return [named];
  const files = stats ? expandGlob('**', named) : expandGlob(pattern, folder);
  const wanted = stats || pattern.endsWith('*') ? files.filter(isSqlFile) : files;
  if (wanted.length === 0) throw new UserError(`${origin}: No schema file matches \`${pattern}\`.`);
  return wanted;
}

/** The user's schema, then Business One's. `notify` hears of definitions that could not be read. */
export function catalogsOf({ schema, encoding, target }: ResolvedConfig, notify: (notice: string) => void): Catalog[] {
  if (schema.length === 0) return [BUSINESS_ONE];
  const tables = new Map<string, Table[]>();
  const catalogs = [{ tables: (upperCase: string) => tables.get(upperCase) ?? [] }, BUSINESS_ONE];
  for (const file of new Set(schema.flatMap(filesOf))) {
    const text = readSupportFile(file, encoding);
    const found = CSV.test(file) ? tablesOfCsv(file, text) : tablesOfDdl(file, text);
    for (const table of found) append(tables, table.name.toUpperCase(), table);
  }
  return catalogs;

  function tablesOfDdl(file: string, text: string): Table[] {
    const source = new SourceCode(parse(text, target === 'cloud'));
    const [problem] = source.syntaxProblems;
    if (problem)
      notify(
        `${file}:${source.position(problem.start).line}: A part of this schema file was skipped. ${problem.message}`,
      );
    return [...definedTables(source, catalogs).values()]
      .flatMap((definitions) => definitions.toReversed())
      .filter(({ name }) => !name.startsWith('#'));
  }
}
