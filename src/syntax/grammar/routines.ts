import { isTypeName } from '../../dialect/data-types';
import { STATEMENT_STARTS } from '../keywords';
import type { Block, Body, DoBlock, Parameter, Routine, Statement } from '../nodes';
import { ABANDON, type Parser } from '../parser';
import { pragma } from './administration';
import { atBatchEnd, attempt, statements } from './bodies';
import { clauses, clauseTable, nothing, word, type Operand } from './clauses';
import { block } from './control';
import { declaration, parameter, using } from './declarations';
import { isAtName, objectName, variable } from './names';
import { skipBrackets, trailingOptions } from './token-runs';

const cachedVariables: Operand = (p) =>
  p.list(() => [p.at('(') ? p.group(word) : word(p), p.acceptOne('ENABLE', 'DISABLE')]);

const CHARACTERISTICS = clauseTable({
  'LANGUAGE SQLSCRIPT|LANGUAGE SQLSCRIPT TEST|LANGUAGE RLANG|LANGUAGE LLANG|LANGUAGE GRAPH|LANGUAGE AFLLANG': nothing,
  'SQL SECURITY DEFINER|SQL SECURITY INVOKER|READS SQL DATA|DETERMINISTIC|WITH ENCRYPTION': nothing,
  'AUTOCOMMIT DDL ON|AUTOCOMMIT DDL OFF': nothing,
  'DEFAULT SCHEMA': (p) => objectName(p, 'schema'),
  'WITH RESULT VIEW': (p) => objectName(p, 'object'),
  'VARIABLE CACHE ON': cachedVariables,
  'WITH RECOMPILE|WITH SCHEMABINDING': nothing,
  'WITH EXECUTE AS': (p) => p.next(),
});

const triggerEvent: Operand = (p) => {
  do {
    if (p.expectOne('INSERT', 'UPDATE', 'DELETE') === 'UPDATE' && (p.acceptAll('EXCEPT', 'OF') ?? p.accept('OF')))
      p.list(word);
  } while (p.acceptOne('OR', ','));
};

const transition: Operand = (p) => {
  p.expectOne('OLD', 'NEW');
  p.acceptOne('ROW', 'TABLE');
  p.accept('AS');
  variable(p, 'declare');
};

const TRIGGER_HEAD = clauseTable({
  'BEFORE|AFTER|INSTEAD OF|FOR': triggerEvent,
  ON: (p) => objectName(p, 'table'),
  REFERENCING: (p) => {
    do transition(p);
    while (p.accept(',') ?? (p.at('OLD') || p.at('NEW')));
  },
  'FOR EACH ROW|FOR EACH STATEMENT|ONLINE|NOT FOR REPLICATION': nothing,
  'FOLLOWS|PRECEDES': (p) => p.list(() => objectName(p, 'object')),
});

const AFTER_BODY = new Set(['WITH']);

export function parameters(p: Parser): Parameter[] {
  return p.group(() => parameter(p), true);
}

type Head = Pick<Routine, 'tsql' | 'parameters' | 'results' | 'returns' | 'clauses'>;

function results(p: Parser, head: Head): void {
  p.expect('RETURNS');
  const after = p.peek();
  const isNamed = isTypeName(after.word) || after.word === 'TABLE' || isAtName(p.token);
  if (isNamed) {
    head.tsql ||= isAtName(p.token);
    head.results = p.list(() => parameter(p, 'OUT'));
    return;
  }
  const returns = p.grammar.dataType(p);
  head.returns = returns;
  head.tsql ||= returns.name === 'TABLE' ? returns.end === returns.nameSpan.end : returns.name !== 'NAMED';
}

function routineHead(p: Parser, kind: Routine['kind']): Head {
  const head: Head = { tsql: false, parameters: [], results: [], clauses: [] };
  if (kind === 'TRIGGER') {
    head.tsql = p.at('ON');
    head.clauses = clauses(p, TRIGGER_HEAD);
    if (head.tsql) p.expect('AS');
    return head;
  }
  head.tsql = isAtName(p.at('(') ? p.peek() : p.token);
  if (p.at('(')) head.parameters = parameters(p);
  else if (head.tsql) head.parameters = p.list(() => parameter(p));
  if (kind === 'FUNCTION') results(p, head);
  head.clauses = clauses(p, CHARACTERISTICS);
  if (!p.accept('AS') && !(head.tsql && (p.at('BEGIN') || p.at('RETURN')))) p.fail('`AS`');
  return head;
}

/** After an error in the head, the body is still read. */
function skipToBody(p: Parser): Head {
  const failedAt = p.index;
  while (!p.at('BEGIN')) {
    if (atBatchEnd(p) || p.at('CREATE')) {
      p.seek(failedAt);
      throw ABANDON;
    }
    p.next();
  }
  return { tsql: false, parameters: [], results: [], clauses: [] };
}

function libraryMember(p: Parser): Statement {
  const { start } = p;
  if (isAtName(p.token)) return pragma(p);
  if (p.at('USING')) return using(p);
  p.expectOne('PUBLIC', 'PRIVATE');
  const kind = p.expectOne('VARIABLE', 'PROCEDURE', 'FUNCTION');
  return kind === 'VARIABLE' ? declaration(p, start) : routine(p, start, kind);
}

function atNextRoutine(p: Parser): boolean {
  return (
    (p.at('CREATE') || p.at('ALTER')) &&
    ['PROC', 'PROCEDURE', 'FUNCTION', 'VIEW', 'TRIGGER', 'OR'].includes(p.peek().word)
  );
}

/** A T-SQL routine runs to the end of its batch. */
function tsqlBody(p: Parser): Body {
  const before = p.end;
  const found = statements(p, () => atBatchEnd(p) || atNextRoutine(p));
  return p.node('Body', found[0]?.start ?? before, { statements: found });
}

/** Undefined for a body in another language. */
function routineBody(p: Parser, read?: (p: Parser) => Statement): Block | undefined {
  if (p.peek().kind !== 'foreign') return block(p, read);
  p.seek(p.index + 2);
  p.expect('END');
  return undefined;
}

export function routine(p: Parser, start: number, kind: Routine['kind']): Routine {
  const abbreviated = p.peek(-1).word === 'PROC';
  const name = objectName(p, kind === 'TRIGGER' ? 'object' : 'routine');
  const head = attempt(
    p,
    () => routineHead(p, kind),
    () => skipToBody(p),
  );
  const startsStatement = p.at('BEGIN')
    ? ['TRY', 'TRAN', 'TRANSACTION'].includes(p.peek().word)
    : STATEMENT_STARTS.has(p.token.word);
  head.tsql ||= abbreviated || startsStatement;
  p.inFunction = kind === 'FUNCTION';
  let declarations: Statement[] = [];
  let body: Block | Body | undefined;
  if (head.tsql) body = tsqlBody(p);
  else if (!p.acceptAll('HEADER', 'ONLY')) {
    declarations = statements(p, () => p.at('BEGIN') || atBatchEnd(p), declaration);
    body = routineBody(p, kind === 'LIBRARY' ? libraryMember : undefined);
    if (p.peek().word === 'CACHE' || p.peek().word === 'STATIC') trailingOptions(p, AFTER_BODY);
  }
  p.inFunction = false;
  return p.node('Routine', start, { kind, name, ...head, declarations, body });
}

export function doBlock(p: Parser): DoBlock {
  const { start } = p.next();
  const bound = p.at('(') ? parameters(p) : [];
  clauses(p, CHARACTERISTICS);
  const body = routineBody(p);
  if (p.acceptAll('WITH', 'HINT')) skipBrackets(p);
  return p.node('DoBlock', start, { parameters: bound, body });
}
