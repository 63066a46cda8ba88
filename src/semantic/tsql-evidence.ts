import { TSQL_FUNCTIONS } from '../dialect/functions';
import { TSQL_TYPES } from '../dialect/tsql-types';
import type { Binary, FunctionCall, Identifier } from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';
import { isTextLiteral } from './common-type';

/** Whether only SQL Server has this function, or takes it with these arguments. */
export function isTsqlCall({ name, args, withinGroup }: FunctionCall): boolean {
  if (TSQL_FUNCTIONS.has(name)) return true;
  if (name === 'ROUND') return args[2]?.type === 'Literal' && args[2].kind === 'number';
  if (name === 'STRING_AGG') return withinGroup !== undefined;
  return (name === 'CONCAT' && args.length > 2) || (name === 'LOG' && args.length === 1);
}

const TSQL_ONLY = ['TsqlCommand', 'TsqlIf', 'TsqlWhile', 'TsqlExec', 'TsqlTry', 'Pivot'] as const;
const TSQL_CLAUSE = /^(?:TABLE HINT|FOR BROWSE|FOR XML .+|IDENTITY|OPTION)$/;

function isMarked({ tsql }: { tsql: boolean }): boolean {
  return tsql;
}

function isTsqlName({ quote, role, name }: Identifier): boolean {
  return quote === 'bracket' || quote === 'single' || (role === 'schema' && name.toUpperCase() === 'DBO');
}

function addsText({ operator, left, right }: Binary): boolean {
  return operator === '+' && (isTextLiteral(left) || isTextLiteral(right));
}

/** Whether the text holds something that SQL Server takes and HANA does not. */
export function holdsTsql(source: SourceCode): boolean {
  const routines = source.all('Routine');
  const ownFunctions = new Set(routines.map(({ name }) => name.name.name.toUpperCase()));
  return (
    TSQL_ONLY.some((type) => source.all(type).length > 0) ||
    source.all('Variable').some(({ sigil }) => sigil.startsWith('@')) ||
    routines.some(isMarked) ||
    source.all('CursorDeclaration').some(isMarked) ||
    source.all('Transaction').some(isMarked) ||
    source.all('Cast').some(({ form }) => form !== 'CAST' && form !== '::') ||
    source.all('DataType').some(({ name, size }) => TSQL_TYPES[name] !== undefined || size[0]?.type === 'Keyword') ||
    source.all('Clause').some(({ name }) => TSQL_CLAUSE.test(name)) ||
    source.all('Into').some(({ table }) => table !== undefined) ||
    source.all('Join').some(({ kind }) => kind === 'CROSS APPLY' || kind === 'OUTER APPLY') ||
    source.all('FunctionCall').some((call) => isTsqlCall(call) && !ownFunctions.has(call.name)) ||
    source.all('SelectItem').some(({ alias, end }) => alias !== undefined && alias.end < end) ||
    source.all('Binary').some(addsText) ||
    source.all('Identifier').some(isTsqlName)
  );
}
