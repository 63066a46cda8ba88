import {
  defineRule,
  isNumeric,
  isTextLiteral,
  operandsOf,
  unparenthesized,
  type Binary,
  type Expression,
  type Node,
} from '../../src/plugin';

function isPlus(node: Node | undefined): node is Binary & { operator: '+' } {
  return node?.type === 'Binary' && node.operator === '+';
}

/** Whether a string is a number, or falls back to one, so that adding it makes sense too. */
function isNumberInQuotes(operand: Expression): boolean {
  const node = unparenthesized(operand);
  if (node.type === 'Case')
    return [...node.branches.map(({ result }) => result), node.otherwise].some(
      (each) => each && isNumberInQuotes(each),
    );
  if (node.type === 'FunctionCall') return /^(?:IFNULL|COALESCE)$/.test(node.name) && node.args.some(isNumberInQuotes);
  return node.type === 'Literal' && node.kind === 'string' && !isTextLiteral(node);
}

export default defineRule({
  meta: {
    description: 'Join strings with `||`, not `+`.',
    reason: `In HANA \`+\` only adds, so it fails on text, and turns '1' + '2' into 3. The rule goes by the types of the
      operands. Where one type is unknown and the other a string, it reports only in a T-SQL file, with an unsafe fix.`,
    guide: '3',
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    examples: {
      bad: [{ code: 'SELECT "CardCode" + "CardName" FROM OCRD', fixed: 'SELECT "CardCode" || "CardName" FROM OCRD' }],
      good: ['SELECT "DocTotal" + "VatSum" FROM OINV'],
    },
  },
  create({ semantic, edit, fromTsql, report }) {
    const handled = new Set<Node>();

    function meaningOf(plus: Binary): 'concat' | 'likely' | undefined {
      const meaning = semantic.plusMeaning(plus);
      const isEitherWay =
        meaning === 'likely' || (meaning === 'concat' && isNumberInQuotes(plus.left) && isNumberInQuotes(plus.right));
      if (isEitherWay) return fromTsql ? 'likely' : undefined;
      return meaning === 'concat' ? meaning : undefined;
    }

    /** The `+` operators of one string. In `a + b + 'x'` the first joins too, or SQL Server would refuse the second. */
    function operatorsOf(root: Binary): Binary[] {
      const joining: Binary[] = [];
      const pending = [root];
      for (let plus = pending.pop(); plus; plus = pending.pop()) {
        joining.push(plus);
        handled.add(plus);
        for (const side of [plus.left, plus.right].map(unparenthesized)) {
          if (isPlus(side) && semantic.plusMeaning(side) !== 'add') pending.push(side);
        }
      }
      return joining;
    }

    return {
      Unary(sign) {
        const { kind, guessed } = semantic.typeOf(sign.operand);
        if (sign.operator !== '+' || kind !== 'string' || (guessed && !fromTsql)) return;
        const at = { start: sign.start, end: sign.operand.start };
        report({
          at,
          message: 'HANA takes this `+` for a sign, and the string for a number. Remove it.',
          fix: edit.rewrite(at),
        });
      },
      Binary(plus) {
        const meaning = isPlus(plus) && !handled.has(plus) ? meaningOf(plus) : undefined;
        if (!meaning) return;
        const operators = operatorsOf(plus);
        // `a + b - c` would become `a || b - c`, which groups the other way.
        const regroups = plus.parent?.type === 'Binary' && /^[-+&|^]$/.test(plus.parent.operator);
        const mixesTypes = operators.some(({ left, right }) =>
          [left, right].some((side) => isNumeric(semantic.typeOf(side)) && !semantic.typeOf(side).guessed),
        );
        const onlyBlanks = operandsOf(plus, '+').every(
          (side) => !isTextLiteral(side) || (side.type === 'Literal' && side.value.trim() === ''),
        );
        report({
          at: operators.reduce((first, each) => (each.operatorSpan.start < first.operatorSpan.start ? each : first))
            .operatorSpan,
          message: '`+` only adds numbers in HANA. Join strings with `||`.',
          fix: [
            operators.map(({ operatorSpan }) => edit.replace(operatorSpan, '||')),
            regroups ? [edit.insertBefore(plus, '('), edit.insertAfter(plus, ')')] : [],
          ],
          guess:
            meaning === 'likely' || (mixesTypes && onlyBlanks)
              ? 'The fix assumes that no number is being added.'
              : undefined,
        });
      },
    };
  },
});
