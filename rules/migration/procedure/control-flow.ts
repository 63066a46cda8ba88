import {
  contains,
  isOneOf,
  withSemicolon,
  type Block,
  type Edit,
  type Edits,
  type Expression,
  type Listeners,
  type RuleContext,
  type Span,
  type Statement,
  type TsqlIf,
  type TsqlTry,
} from '../../../src/plugin';
import type { Progress } from './progress';

function isPlainBlock(statement: Statement | undefined): statement is Block {
  return statement?.type === 'Block' && statement.clauses.length === 0;
}

/** An IF without its END IF would take a following ELSE for its own, so the inner one goes first. */
function endsOpen(statement: Statement | undefined): boolean {
  return isOneOf(isPlainBlock(statement) ? statement.body.statements.at(-1) : statement, 'TsqlIf', 'TsqlWhile');
}

/** IF, WHILE and TRY. */
export function controlFlow({ sourceCode, edit, report }: RuleContext, progress: Progress): Listeners {
  const endOf = (block: Block): Span => ({ start: sourceCode.lastToken(block).start, end: withSemicolon(block).end });

  /** Puts THEN or DO after a condition, and takes BEGIN away. */
  function open(condition: Expression | undefined, keyword: string, body: Statement): Edits {
    const removal = isPlainBlock(body) ? edit.remove(sourceCode.firstToken(body)) : undefined;
    return [condition && edit.insertAfter(condition, sourceCode.keywords(` ${keyword}`)), removal];
  }

  function close(statement: Statement, body: Statement, closer: string): Edits {
    if (isPlainBlock(body)) return edit.replace(endOf(body), sourceCode.keywords(closer));
    const last = withSemicolon(body);
    const isOneLine = !/[\r\n]/.test(sourceCode.textOf(statement));
    const semicolon = body.semicolon || isOneOf(body, 'TsqlTry') ? undefined : edit.insertAfter(body, ';');
    const text = sourceCode.keywords(closer);
    return [
      semicolon,
      isOneLine
        ? edit.insertAfter(last, ` ${text}`)
        : edit.insertAfter(sourceCode.afterTrailingComments(last), `\n${sourceCode.indentAt(statement.start)}${text}`),
    ];
  }

  function translateIf(head: TsqlIf, chain: TsqlIf[]): Edits {
    return chain.map(({ condition, consequent, elseKeyword, alternate }) => {
      if (!alternate || !elseKeyword) return [open(condition, 'THEN', consequent), close(head, consequent, 'END IF;')];
      const first = [
        open(condition, 'THEN', consequent),
        isPlainBlock(consequent) ? endBefore(consequent, elseKeyword) : undefined,
      ];
      if (alternate.type === 'TsqlIf')
        return [first, edit.rewrite({ start: elseKeyword.start, end: sourceCode.firstToken(alternate).end }, 'ELSEIF')];
      return [first, open(undefined, '', alternate), close(head, alternate, 'END IF;')];
    });
  }

  /** Takes away the END before an ELSE, and no blank that the ELSE needs. */
  function endBefore(block: Block, elseKeyword: Span): Edit {
    const removal = edit.remove(endOf(block));
    return { ...removal, end: Math.min(removal.end, elseKeyword.start) };
  }

  function translateTry(statement: TsqlTry): Edits {
    const { body, handler } = statement;
    const [afterTry, beforeEnd] = [
      sourceCode.tokenAfter(sourceCode.firstToken(statement)),
      sourceCode.tokenBefore(sourceCode.lastToken(statement)),
    ];
    const endTry = sourceCode.tokensIn({ start: body.end, end: statement.end }).filter(({ word }) => word !== ';');
    const [end, , , catchKeyword] = endTry;
    if (!end || !catchKeyword || !beforeEnd) return undefined;
    const indent = `\n${sourceCode.indentAt(body.statements[0]?.start ?? statement.start)}`;
    const caught = { start: catchKeyword.end, end: handler.statements.length > 0 ? beforeEnd.start : catchKeyword.end };
    const declaration =
      sourceCode.keywords(`${indent}DECLARE EXIT HANDLER FOR SQLEXCEPTION${indent}BEGIN`) +
      sourceCode.textOf(caught).replace(/\s*$/, '') +
      sourceCode.keywords(`${indent}END;`);
    const comments = sourceCode
      .commentsIn({ start: end.start, end: statement.end })
      .filter((comment) => !contains(caught, comment));
    const kept = comments.map(({ text }) => `${text}\n${sourceCode.indentAt(end.start)}`).join('');
    return [
      edit.replace({ start: sourceCode.firstToken(statement).end, end: afterTry.end }, declaration),
      edit.replace({ start: end.start, end: statement.end }, kept + sourceCode.keywords('END')),
    ];
  }

  return {
    TsqlIf(head) {
      if (head.parent?.type === 'TsqlIf' && head.parent.alternate === head) return;
      const chain = [head];
      for (let link = head.alternate; link?.type === 'TsqlIf'; link = link.alternate) chain.push(link);
      const ready = !chain.some(
        ({ consequent, alternate }) => endsOpen(consequent) || (alternate?.type !== 'TsqlIf' && endsOpen(alternate)),
      );
      const fix = progress.when(head, () => translateIf(head, chain), ready);
      report({ at: sourceCode.firstToken(head), message: 'In HANA this is `IF ... THEN ... END IF;`.', fix });
    },
    TsqlWhile(loop) {
      const { condition, body } = loop;
      const fix = progress.when(
        loop,
        () => [open(condition, 'DO', body), close(loop, body, 'END WHILE;')],
        !endsOpen(body),
      );
      report({ at: sourceCode.firstToken(loop), message: 'In HANA this is `WHILE ... DO ... END WHILE;`.', fix });
    },
    TsqlTry(statement) {
      report({
        at: sourceCode.firstToken(statement),
        message: 'HANA has no TRY ... CATCH. Start the block with `DECLARE EXIT HANDLER FOR SQLEXCEPTION`.',
        fix: progress.when(statement, () => translateTry(statement), progress.isDeclared(statement)),
        guess: "The fix assumes that the handler suits HANA's errors too.",
      });
    },
  };
}
