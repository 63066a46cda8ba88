import {
  withSemicolon,
  writeName,
  type Listeners,
  type Report,
  type RuleContext,
  type Statement,
  type TsqlCommand,
} from '../../../src/plugin';
import { convertedLiteral } from '../conversions';
import { DATE_FUNCTIONS } from '../date-parts';
import { standsAlone, type Progress } from './progress';

/** Options that ask for what HANA does anyway, or that change no result. */
const NEEDLESS =
  /^(?:(?:NOCOUNT|ANSI_PADDING|ARITHABORT|STATISTICS|IDENTITY_INSERT|TEXTSIZE|DEADLOCK_PRIORITY|LOCK_TIMEOUT|ANSI_NULL_DFLT_ON|ISOLATION) .*|(?:ANSI_NULLS|ANSI_WARNINGS|ANSI_DEFAULTS|QUOTED_IDENTIFIER|CONCAT_NULL_YIELDS_NULL) ON|(?:FMTONLY|NOEXEC|NUMERIC_ROUNDABORT|ARITHIGNORE|IMPLICIT_TRANSACTIONS|CURSOR_CLOSE_ON_COMMIT) OFF|ROWCOUNT 0|LANGUAGE (?:US_)?ENGLISH)$/;

const GUESSES: Record<string, string | undefined> = {
  ANSI_NULLS: 'The fix assumes that nothing compares with `= NULL`.',
  ANSI_WARNINGS: 'The fix assumes no division by zero and no text that is too long.',
  QUOTED_IDENTIFIER: 'The fix assumes that double quotes stand around names only.',
  XACT_ABORT: 'The fix assumes that the caller rolls back after an error.',
  DATEFORMAT: 'The fix assumes that no text is read as a date at run time.',
};

const ADVICE: Record<string, string | undefined> = {
  ROWCOUNT: 'Put TOP in each statement.',
  CONCAT_NULL_YIELDS_NULL: "Wrap each operand in IFNULL(x, '').",
  LANGUAGE: 'HANA knows English names of months and days only; use MAP for others.',
};

function settings({ names, args: [value] }: TsqlCommand): string[] {
  const text = value?.type === 'Keyword' ? value.word : value?.type === 'Literal' ? value.value.toUpperCase() : '';
  return names.map((name) => `${name} ${text}`);
}

/** Whether a safe fix takes the command away at once. */
export function isRemovable(command: TsqlCommand): boolean {
  return command.verb === 'SET' && settings(command).every((setting) => NEEDLESS.test(setting));
}

/** USE, the SET options and transactions. */
export function session(context: RuleContext, progress: Progress): Listeners {
  const { sourceCode, edit, report } = context;
  const removal = (statement: Statement): Report['fix'] =>
    standsAlone(statement) ? 'later' : edit.remove(withSemicolon(statement));

  /** Other fixes read these two options, so they stay until those are done. */
  function isStillRead(name: string): boolean {
    if (name === 'DATEFORMAT')
      return sourceCode
        .all('Literal')
        .some((literal) => literal.value.includes('/') && convertedLiteral(context, literal) !== undefined);
    return name === 'DATEFIRST' && sourceCode.all('FunctionCall').some((call) => DATE_FUNCTIONS.has(call.name));
  }

  function option(command: TsqlCommand): void {
    const [name = ''] = command.names;
    const canGo = isRemovable(command) || (command.names.length === 1 && (name === 'DATEFIRST' || name in GUESSES));
    report({
      at: command,
      message: `HANA has no SET ${name}. ${canGo ? 'Leave it out.' : (ADVICE[name] ?? 'Rewrite what depends on it.')}`,
      fix: !canGo ? undefined : isStillRead(name) ? 'later' : removal(command),
      guess: isRemovable(command) ? undefined : GUESSES[name],
    });
  }

  return {
    TsqlCommand(command) {
      const [name = ''] = command.names;
      if (command.verb === 'SET') option(command);
      if (command.verb !== 'USE') return;
      const statement = `SET SCHEMA ${writeName(name.toUpperCase())};`;
      const schema = edit.rewrite(withSemicolon(command), 'SET SCHEMA ', { text: `${writeName(name.toUpperCase())};` });
      const fix = /^master$/i.test(name)
        ? removal(command)
        : command.parent?.type === 'Script' && progress.isFramed(command)
          ? schema
          : undefined;
      report({
        at: command,
        message: `A database becomes a schema in HANA. Write \`${statement}\` outside any block.`,
        fix,
      });
    },
    Transaction(statement) {
      const { tsql, verb, name } = statement;
      if (!tsql) return;
      if (verb === 'BEGIN') {
        report({
          at: statement,
          message: 'HANA has no BEGIN TRANSACTION; one is always open. Leave it out.',
          fix: removal(statement),
          guess: 'The fix assumes that the client has autocommit off.',
        });
        return;
      }
      const isSavepoint = sourceCode
        .all('Transaction')
        .some((other) => other.verb === 'SAVE' && other.name?.toUpperCase() === name?.toUpperCase());
      const isSaved =
        isSavepoint ||
        sourceCode.all('Administration').some((other) => other.name === `SAVEPOINT ${name?.toUpperCase()}`);
      const text =
        verb === 'SAVE' ? `SAVEPOINT ${name}` : verb === 'ROLLBACK' && isSaved ? `ROLLBACK TO SAVEPOINT ${name}` : verb;
      report({
        at: statement,
        message: `In HANA this is \`${text}\`.`,
        fix: name?.startsWith('@') ? undefined : edit.rewrite(statement, text),
      });
    },
  };
}
