import { HANA_FUNCTIONS, TSQL_FUNCTIONS } from '../dialect/functions';
import { TSQL_TYPES } from '../dialect/tsql-types';
import type { FunctionCall, Node } from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';
import { isTextLiteral } from './common-type';

/** Whether only SQL Server has this function, or takes it with these arguments. */
export function isTsqlCall({ name, args, withinGroup }: FunctionCall): boolean {
  if (TSQL_FUNCTIONS.has(name)) return true;
  if (!HANA_FUNCTIONS.has(name)) return false;
  if (name === 'ROUND') return args[2]?.type === 'Literal' && args[2].kind === 'number';
  if (name === 'STRING_AGG') return withinGroup !== undefined;
  return (name === 'CONCAT' && args.length > 2) || (name === 'LOG' && args.length === 1);
}

function isTsql(node: Node): boolean {
  switch (node.type) {
    case 'Identifier':
      return (
        node.quote === 'bracket' ||
        node.quote === 'single' ||
        (node.role === 'schema' && node.name.toUpperCase() === 'DBO')
      );
    case 'Variable':
      return node.sigil.startsWith('@');
    case 'FunctionCall':
      return isTsqlCall(node);
    case 'Cast':
      return node.form !== 'CAST' && node.form !== '::';
    case 'DataType':
      return TSQL_TYPES[node.name] !== undefined || node.size[0]?.type === 'Keyword';
    case 'Binary':
      return node.operator === '+' && (isTextLiteral(node.left) || isTextLiteral(node.right));
    case 'Clause':
      return /^(?:TABLE HINT|FOR BROWSE|FOR XML .+|IDENTITY|OPTION)$/.test(node.name);
    case 'SelectItem':
      return node.alias !== undefined && node.alias.start < node.expression.start;
    case 'Into':
      return node.table !== undefined;
    case 'Join':
      return node.kind.endsWith('APPLY');
    case 'Routine':
    case 'CursorDeclaration':
    case 'Transaction':
      return node.tsql;
    default:
      return true;
  }
}

const WITNESSES = [
  'TsqlCommand',
  'TsqlIf',
  'TsqlWhile',
  'TsqlExec',
  'TsqlTry',
  'Pivot',
  'Variable',
  'Routine',
  'CursorDeclaration',
  'Transaction',
  'Cast',
  'DataType',
  'Clause',
  'Into',
  'Join',
  'FunctionCall',
  'SelectItem',
  'Binary',
  'Identifier',
] as const;

/** Whether the text holds something that SQL Server takes and HANA does not. */
export function holdsTsql(source: SourceCode): boolean {
  const ownFunctions = new Set(source.all('Routine').map(({ name }) => name.name.name.toUpperCase()));
  const counts = (node: Node): boolean =>
    isTsql(node) && !(node.type === 'FunctionCall' && ownFunctions.has(node.name));
  return WITNESSES.some((type) => source.all(type).some(counts));
}
