import {
  isOneOf,
  withSemicolon,
  type Batch,
  type Edits,
  type Listeners,
  type RuleContext,
  type Statement,
} from '../../../src/plugin';
import { lacksSemicolon } from '../../syntax/semicolons';
import type { Progress } from './progress';

/** Puts `open` on a line before the statements, and `close` on a line after them. */
export function enclose(
  { sourceCode, edit }: RuleContext,
  first: Statement,
  last: Statement,
  open: string,
  close: string,
): Edits {
  const indent = sourceCode.indentAt(first.start);
  return [
    edit.insertBefore(first, `${sourceCode.keywords(open)}\n${indent}`),
    edit.insertAfter(sourceCode.afterTrailingComments(withSemicolon(last)), `\n${indent}${sourceCode.keywords(close)}`),
  ];
}

/** DO blocks around scripts, and GO. */
export function batches(context: RuleContext, progress: Progress): Listeners {
  const { sourceCode, semantic, edit, report } = context;

  function frame(batch: Batch, run: Statement[]): void {
    const [first] = run;
    if (!first) return;
    const block =
      run.length === 1 && first.type === 'Block' ? edit.insertBefore(first, sourceCode.keywords('DO ')) : undefined;
    const fix = sourceCode.hasSyntaxProblem(batch)
      ? undefined
      : (block ?? enclose(context, first, run.at(-1) ?? first, 'DO BEGIN', 'END;'));
    report({
      at: sourceCode.firstToken(first),
      message: 'HANA runs variables and control flow only inside a block. Put `DO BEGIN ... END` around this.',
      fix,
    });
  }

  /** A GO bounds a routine and the life of variables, so it stays until those no longer need it. */
  function needsBoundary(batch: Batch): boolean {
    const hasVariables = semantic
      .symbolsOf(batch)
      .some(({ occurrences }) => occurrences.some(({ sigil }) => sigil === '@'));
    return (
      hasVariables ||
      progress.unframed(batch).length > 0 ||
      batch.statements.some((each) => each.type === 'Routine' && each.tsql)
    );
  }

  return {
    Script({ statements }) {
      const all = semantic.batches();
      for (const batch of all) for (const run of progress.unframed(batch)) frame(batch, run);
      statements
        .filter((each) => each.type === 'TsqlCommand' && each.verb === 'GO')
        .forEach((go, index) => {
          const around = all.slice(index, index + 2);
          const last = around[0]?.statements.at(-1);
          const repeats = go.children.length > 0;
          const fix = [
            last && lacksSemicolon(sourceCode, last) ? edit.insertAfter(last, ';') : undefined,
            edit.remove(withSemicolon(go)),
          ];
          const isBlocked = repeats || around.some((batch) => sourceCode.hasSyntaxProblem(batch));
          const message = repeats
            ? 'HANA has no GO. Repeat the statements in a loop.'
            : 'HANA has no GO. End each statement with `;`.';
          report({ at: go, message, fix: isBlocked ? undefined : around.some(needsBoundary) ? 'later' : fix });
        });
      // Query Manager and the notification procedure put more code after the last statement of a script.
      const last = statements.at(-1);
      const isScript = statements.some((each) => isOneOf(each, 'If', 'Loop', 'VariableDeclaration', 'Assignment'));
      if (context.fromTsql && isScript && last && lacksSemicolon(sourceCode, last)) {
        report({
          at: sourceCode.lastToken(last),
          message: 'Expected `;` here. Every statement in SQLScript ends with one.',
          fix: edit.insertAfter(last, ';'),
        });
      }
    },
  };
}
