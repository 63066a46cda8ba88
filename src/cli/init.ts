import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { configFileIn } from '../config/config-files';
import { BUSINESS_ONE } from '../config/schema';
import type { Config } from '../config/shape';
import type { Target } from '../dialect/targets';
import { expandGlob } from '../files/discover';
import { relativePath } from '../files/ignores';
import { readSupportFile } from '../files/read';
import { UserError } from '../files/user-error';
import { ownFile } from '../packages/own-files';
import { holdsTsql } from '../semantic/tsql-evidence';
import { parse } from '../syntax/parse';
import { SourceCode } from '../syntax/source-code';

const HDI_DEFINITIONS = ['hdbtable', 'hdbmigrationtable', 'hdbview', 'hdbtabletype'];
const SAMPLE_SIZE = 500;
const MAX_LISTED = 5;

function sourceOf(file: string): SourceCode[] {
  try {
    return [new SourceCode(parse(readSupportFile(file)))];
  } catch {
    // The first run reports it.
    return [];
  }
}

/** Files that hold nothing but definitions in HANA's own syntax make a schema. */
function isDdl(source: SourceCode): boolean {
  const { statements } = source.root;
  const definesTable = statements.some((each) => each.type === 'CreateTable' && !each.modifiers.includes('TEMPORARY'));
  return (
    definesTable &&
    source.syntaxProblems.length === 0 &&
    !statements.some(({ type }) => type === 'QueryStatement') &&
    !holdsTsql(source)
  );
}

function schemaLocation(cwd: string): string {
  const installed = path.join(cwd, 'node_modules', 'hana-sqllint', 'data', 'config.schema.json');
  const relative = relativePath(cwd, existsSync(installed) ? installed : ownFile('data', 'config.schema.json'));
  return relative.startsWith('.') ? relative : `./${relative}`;
}

/** Writes a config for what the folder holds. Returns what to tell the user. */
export function init(cwd: string, target: Target | undefined): string[] {
  const existing = configFileIn(cwd);
  if (existing) throw new UserError(`${existing} is a config already. Remove it first to start anew.`);
  const hdi = HDI_DEFINITIONS.filter((extension) => expandGlob(`**/*.${extension}`, cwd).length > 0);
  const isHdi = hdi.length > 0 || expandGlob('**/{.hdiconfig,*.hdbprocedure,*.hdbfunction}', cwd).length > 0;
  const scripts = expandGlob('**/*.sql', cwd)
    .slice(0, SAMPLE_SIZE)
    .flatMap((file) => sourceOf(file).map((source) => ({ file, source })));
  const isBusinessOne = scripts.some(({ source }) =>
    source
      .all('Identifier')
      .some(({ role, name }) => role === 'table' && BUSINESS_ONE.tables(name.toUpperCase()).length > 0),
  );
  const ddl = scripts.filter(({ source }) => isDdl(source)).map(({ file }) => relativePath(cwd, file));
  const listed = ddl.length > MAX_LISTED ? ddl.map((file) => path.posix.join(path.posix.dirname(file), '*.sql')) : ddl;
  const schema = [...hdi.map((extension) => `**/*.${extension}`), ...new Set(listed)];
  const config: Config = {
    $schema: schemaLocation(cwd),
    extends: 'sqllint:recommended',
    target: target ?? 'hana2',
    schema: schema.length > 0 ? schema : undefined,
  };
  writeFileSync(path.join(cwd, '.sqllintrc.json'), `${JSON.stringify(config, null, 2)}\n`, { flag: 'wx' });
  return [
    'Wrote .sqllintrc.json.',
    isBusinessOne &&
      'Found Business One tables. Their standard columns are known; add a CSV export as "schema" for your own fields.',
    isHdi && !target && 'Found HDI artifacts. If they are deployed to HANA Cloud, set "target" to "cloud".',
    schema.length > 0 && `Tables are read from ${schema.join(', ')}.`,
    scripts.some(({ source }) => holdsTsql(source)) &&
      'Found T-SQL. See what a migration would change with: sqllint --diff --fix-unsafe',
  ].filter((line) => line !== false);
}
