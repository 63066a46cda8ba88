import { unparenthesized, type Listeners, type RuleContext } from '../../../src/plugin';
import { reportTranslation } from '../translation';

const FUNCTIONS: Record<string, string | undefined> = { '%': 'MOD', '&': 'BITAND', '|': 'BITOR', '^': 'BITXOR' };
const COMPARISONS: Record<string, string | undefined> = { '!<': '>=', '!>': '<=' };
const TSQL_COLLATION = /_(?:CI|CS|BIN2?)(?:_|$)|^DATABASE_DEFAULT$/i;

export function isTsqlCollation(name: string): boolean {
  return TSQL_COLLATION.test(name);
}

export const CASE_GUESS = 'The fix assumes that letter case is of no account here.';

/** Operators that only SQL Server has. */
export function operators(context: RuleContext): Listeners {
  const { sourceCode, edit, report } = context;
  return {
    Binary(node) {
      const { operator, operatorSpan, left, right } = node;
      const name = FUNCTIONS[operator];
      if (name)
        reportTranslation(context, node, operatorSpan, `HANA has no \`${operator}\`.`, {
          template: `${name}($1, $2)`,
          args: [left, right].map(unparenthesized),
        });
      const isSplit = operator.length === 2 && operatorSpan.end - operatorSpan.start > 2;
      const comparison = COMPARISONS[operator] ?? (isSplit ? operator : undefined);
      if (comparison)
        report({
          at: operatorSpan,
          message: `HANA has no \`${sourceCode.textOf(operatorSpan)}\`. Write \`${comparison}\`.`,
          fix: edit.replace(operatorSpan, comparison),
        });
    },
    Unary(node) {
      if (node.operator === '~')
        reportTranslation(context, node, node, 'HANA has no `~`.', {
          template: 'BITNOT($1)',
          args: [unparenthesized(node.operand)],
        });
    },
    Collate(node) {
      if (!isTsqlCollation(node.collation)) return;
      const at = { start: sourceCode.tokenAfter(node.operand).start, end: node.end };
      const guess = /_CI(?:_|$)/i.test(node.collation) ? CASE_GUESS : undefined;
      report({
        at,
        message:
          'HANA has no such collation, and compares letter by letter. Leave it out, and use UPPER where case must not count.',
        fix: edit.remove(at),
        guess,
      });
    },
  };
}
