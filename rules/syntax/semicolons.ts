import type { Listeners, RuleContext, SourceCode, Statement } from '../../src/plugin';

/** Whether a statement needs a semicolon of its own, and has none. */
export function lacksSemicolon(sourceCode: SourceCode, statement: Statement): boolean {
  if (statement.semicolon) return false;
  switch (statement.type) {
    case 'Directive':
    case 'InvalidStatement':
    case 'TsqlCommand':
    case 'TsqlIf':
    case 'TsqlWhile':
    case 'TsqlTry':
      return false;
    case 'If':
      return statement.endIf !== undefined;
    case 'Routine':
      if (statement.tsql) return false;
  }
  const next = sourceCode.tokenAfter(statement);
  if (
    next.kind === 'placeholder' ||
    (statement.type === 'ExpressionStatement' && statement.expression.type === 'Placeholder')
  )
    return false;
  return !sourceCode.hasSyntaxProblem({ start: statement.end - 1, end: next.start });
}

/** Reports each statement inside SQLScript that lacks the semicolon which HANA demands there. */
export function semicolonsInBlocks({ sourceCode, edit, report }: RuleContext): Listeners {
  const check = (statements: readonly Statement[]): void => {
    for (const statement of statements) {
      if (!lacksSemicolon(sourceCode, statement)) continue;
      const at = sourceCode.lastToken(statement);
      report({
        at,
        message: 'Expected `;` here. Every statement in SQLScript ends with one.',
        fix: edit.insertAfter(at, ';'),
      });
    }
  };
  return {
    'Body:exit'({ statements }) {
      check(statements);
    },
    'Routine:exit'({ declarations }) {
      check(declarations);
    },
  };
}
