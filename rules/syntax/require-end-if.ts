import { defineRule, type Branch, type If, type SourceCode, type Span } from '../../src/plugin';

function lastBranch(statement: If): Branch | undefined {
  return statement.branches.at(-1);
}

function innerIfs(statement: If): If[] {
  return lastBranch(statement)?.body.statements.filter((each) => each.type === 'If') ?? [];
}

/** Whether the IF was written as `ELSE IF`, which nearly always means `ELSEIF`. */
function followsElse(sourceCode: SourceCode, statement: If): boolean {
  return sourceCode.tokenBefore(statement)?.word === 'ELSE' && !sourceCode.firstToken(statement).startsLine;
}

/** Whether every place for the missing END IF gives the same program. */
function hasOnePlace(sourceCode: SourceCode, statement: If): boolean {
  const outer = statement.parent?.parent;
  const mayLendBranch = statement.branches.length > 1 && outer?.type === 'Branch' && outer.keyword !== 'ELSE';
  if (mayLendBranch && outer.parent?.type === 'If' && lastBranch(outer.parent) === outer) return false;
  const [only, second] = lastBranch(statement)?.body.statements ?? [];
  if (second) return false;
  return (
    only?.type !== 'If' || (only.endIf !== undefined && followsElse(sourceCode, only)) || hasOnePlace(sourceCode, only)
  );
}

export default defineRule({
  meta: {
    description: 'Every IF ends with END IF.',
    reason: `SQLScript closes each IF with END IF, and \`ELSE IF\` opens a second one. The fix is safe where only one
      place is possible. Otherwise it goes by the indentation, and is unsafe.`,
    guide: '6',
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    needsWholeStatement: true,
    needsNodes: ['If'],
    examples: {
      bad: [
        {
          code: 'DO BEGIN\n  IF 1 = 1 THEN\n    COMMIT;\nEND',
          fixed: 'DO BEGIN\n  IF 1 = 1 THEN\n    COMMIT;\n  END IF;\nEND',
        },
      ],
      good: ['DO BEGIN\n  IF 1 = 1 THEN\n    COMMIT;\n  END IF;\nEND'],
    },
  },
  create({ sourceCode, edit, report }) {
    const depth = ({ start }: Span): number => sourceCode.indentAt(start).replaceAll('\t', '    ').length;

    /** An inner IF that lacks its end takes that of the outer one. The indentation gives it away. */
    function culprit(statement: If): If {
      const thief = innerIfs(statement).find((inner) => inner.endIf && depth(inner.endIf) < depth(inner));
      return thief ? culprit(thief) : statement;
    }

    /** The last piece of code that the indentation shows to be inside the IF. */
    function endByIndentation(statement: If): Span {
      const isOutside = (node: Span, limit: number): boolean =>
        sourceCode.firstToken(node).startsLine && depth(node) <= limit;
      const foreign = statement.branches.findIndex((branch) => isOutside(branch, depth(statement) - 1));
      const { body } = (foreign > 0 ? statement.branches[foreign - 1] : lastBranch(statement)) ?? { body: undefined };
      const [first, ...rest] = body?.statements ?? [];
      const isFlat = first !== undefined && isOutside(first, depth(statement));
      const outside = isFlat ? undefined : rest.find((each) => isOutside(each, depth(statement)));
      return (outside && sourceCode.tokenBefore(outside)) ?? body ?? statement;
    }

    return {
      If(unclosed) {
        if (
          unclosed.endIf ||
          sourceCode.hasSyntaxProblem({ start: unclosed.start, end: sourceCode.tokenAfter(unclosed).start })
        )
          return;
        const certain = hasOnePlace(sourceCode, unclosed);
        const statement = culprit(unclosed);
        const last = endByIndentation(statement);
        const endIf = sourceCode.keywords('END IF;');
        const next = sourceCode.tokenAfter(last);
        const onOwnLine = next.startsLine || (next.kind === 'eof' && /[\r\n]/.test(sourceCode.textOf(statement)));
        const hint = innerIfs(statement).some((inner) => followsElse(sourceCode, inner))
          ? ' `ELSE IF` opens a second IF; `ELSEIF` does not.'
          : '';
        report({
          at: sourceCode.firstToken(statement),
          message: `This IF has no \`END IF\`.${hint}`,
          fix: onOwnLine
            ? edit.insertAfter(
                sourceCode.afterTrailingComments(last),
                `\n${sourceCode.indentAt(statement.start)}${endIf}`,
              )
            : edit.insertAfter(last, ` ${endIf}`),
          guess: certain ? undefined : 'The fix goes by the indentation.',
        });
      },
    };
  },
});
