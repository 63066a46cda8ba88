import { isTsqlCall, type Edits, type Expression, type Node, type RuleContext, type Span } from '../../src/plugin';

/** What to write in place of a T-SQL expression, or what to do by hand. */
export interface Translation {
  /** SQL in which `$1`, `$2` and so on stand for the arguments. */
  template?: string;
  args?: readonly (Node | undefined)[];
  /** For a change that no template can express. */
  edits?: Edits;
  /** The guess that makes the fix unsafe. */
  guess?: string;
  advice?: string;
}

/** With more untranslated calls inside, repeating an argument waits until those are done. Else nesting would double the text at each level. */
const MAX_PENDING_CALLS = 3;

function repeatsPendingWork({ sourceCode }: RuleContext, template: string, args: Translation['args'] = []): boolean {
  return args.some((argument, index) => {
    if (!argument || argument.children.length === 0 || template.split(`$${index + 1}`).length < 3) return false;
    return sourceCode.allIn('FunctionCall', argument).filter(isTsqlCall).length > MAX_PENDING_CALLS;
  });
}

/** Reports a T-SQL expression. `problem` is a sentence; what to write follows from the translation. */
export function reportTranslation(
  context: RuleContext,
  node: Expression,
  at: Span,
  problem: string,
  translation: Translation,
): void {
  const { template, args = [], guess, advice, edits } = translation;
  const shown = template?.replace(/\$(\d+)/g, (_, number: string) => {
    const argument = args[Number(number) - 1];
    const text = argument && argument.end - argument.start <= 24 ? context.sourceCode.textOf(argument) : '…';
    return /[\r\n]/.test(text) ? '…' : text;
  });
  const cure =
    advice ??
    (shown === undefined
      ? 'Rewrite it by hand.'
      : `Write \`${shown.length > 100 ? `${shown.slice(0, 99)}…` : shown}\`.`);
  const fix =
    template === undefined || repeatsPendingWork(context, template, args)
      ? edits
      : context.edit.substitute(node, template, args);
  context.report({ at, message: `${problem} ${cure}`, fix, guess });
}
