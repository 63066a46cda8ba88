import {
  unparenthesized,
  withSemicolon,
  type Expression,
  type Listeners,
  type Part,
  type RuleContext,
  type Statement,
  type TsqlCommand,
} from '../../../src/plugin';
import { separated } from '../joins';
import { integerValue, stringLiteral, stringValue } from '../../types/values';
import { isSystemProcedure, standsAlone, type Progress } from './progress';
import { plainVariableName } from './variables';

const PRINT = 'CALL SQLSCRIPT_PRINT:PRINT_LINE(';
const FIRST_USER_CODE = 10_000;
const ADVICE: Partial<Record<TsqlCommand['verb'], string>> = {
  GOTO: 'HANA has no GOTO. Use IF, a loop or RETURN.',
  LABEL: 'HANA has no labels. Use IF, a loop or RETURN.',
  WAITFOR: 'HANA has no WAITFOR. Call SQLSCRIPT_SYNC:SLEEP_SECONDS.',
  DBCC: 'HANA has no DBCC. See its ALTER SYSTEM and ALTER TABLE.',
};

/** RAISERROR's message, with its arguments in the place of `%s` and `%d`. */
function messageOf([message, , , ...values]: Expression[]): Part[] | undefined {
  if (!message || (message.type === 'Literal' && message.kind === 'number')) return undefined;
  if (values.length === 0) return [message];
  const pieces = stringValue(message)?.split(/%[sdi]/);
  if (pieces?.length !== values.length + 1) return undefined;
  return separated(
    pieces.flatMap((piece, index): Part[] => [
      ...(piece ? [{ text: stringLiteral(piece) }] : []),
      ...values.slice(index, index + 1),
    ]),
    ' || ',
  );
}

function argumentOf(argument: Expression): Part[] {
  const value = argument.type === 'NamedArgument' ? argument.value : argument;
  // A bare word is a string to EXEC.
  const written = value.type === 'ColumnReference' ? { text: stringLiteral(value.column.name) } : value;
  return argument.type === 'NamedArgument'
    ? [{ text: plainVariableName(argument.name.slice(1)) }, ' => ', written]
    : [written];
}

/** PRINT, errors and calls. */
export function commands({ sourceCode, edit, target, report }: RuleContext, progress: Progress): Listeners {
  function translate(command: Statement, message: string, parts: Part[] | undefined, guess?: string): void {
    report({
      at: sourceCode.firstToken(command),
      message,
      fix: parts && progress.when(command, () => edit.rewrite(command, ...parts)),
      guess,
    });
  }

  function print(command: TsqlCommand, text: Part[] | undefined): void {
    const { verb } = command;
    if (target === 'hana1')
      translate(command, `HANA 1 has no ${verb}. Leave it out, or write to a log table.`, undefined);
    else translate(command, `HANA has no ${verb}. Call SQLSCRIPT_PRINT:PRINT_LINE.`, text && [PRINT, ...text, ')']);
  }

  function signal(command: TsqlCommand, code: number, text: Part[] | undefined, guess: string): void {
    const parts = text && [`SIGNAL SQL_ERROR_CODE ${code} SET MESSAGE_TEXT = `, ...text];
    translate(
      command,
      `HANA has no ${command.verb}. Write \`SIGNAL SQL_ERROR_CODE ${code} SET MESSAGE_TEXT = ...\`.`,
      parts,
      guess,
    );
  }

  return {
    TsqlCommand(command) {
      const { verb, args } = command;
      const [first, second] = args;
      const advice = ADVICE[verb];
      if (advice) report({ at: command, message: advice });
      else if (verb === 'PRINT') print(command, first && [unparenthesized(first)]);
      else if (verb === 'RAISERROR' && (integerValue(second) ?? 16) <= 10) print(command, messageOf(args));
      else if (verb === 'RAISERROR')
        signal(command, FIRST_USER_CODE, messageOf(args), 'SIGNAL ends the block, where RAISERROR goes on.');
      else if (verb === 'THROW' && second)
        signal(
          command,
          FIRST_USER_CODE + ((integerValue(first) ?? 0) % 10_000),
          [second],
          "HANA's own error codes run from 10000 to 19999.",
        );
      else if (verb === 'THROW') translate(command, 'HANA has no THROW. Write `RESIGNAL`.', ['RESIGNAL']);
    },
    TsqlExec(exec) {
      const { name, args, status, parent } = exec;
      const [first, more] = args;
      if (parent?.type === 'Insert') return;
      if (isSystemProcedure(exec, /^sp_executesql$/i)) {
        const sql = first?.type === 'NamedArgument' ? first.value : first;
        translate(
          exec,
          'HANA has no sp_executesql. Write `EXECUTE IMMEDIATE`, with `?` and USING for parameters.',
          sql && !more && !status ? ['EXECUTE IMMEDIATE ', sql] : undefined,
        );
      } else if (isSystemProcedure(exec, /^sp_(?:add|update|drop)extendedproperty$/i)) {
        const fix = standsAlone(exec) ? 'later' : edit.remove(withSemicolon(exec));
        report({
          at: name,
          message: 'HANA has no extended properties. Use COMMENT ON for a description.',
          fix: /'MS_Diagram/.test(sourceCode.textOf(exec)) ? fix : undefined,
          guess: "The fix drops the layout of SQL Server's view designer.",
        });
      } else if (
        isSystemProcedure(
          exec,
          /^(?:xp_\w+|sp_(?:rename|help\w*|who2?|send_dbmail|configure|refreshview|recompile|MSforeach\w+|OA\w+|spaceused|[gs]etapplock|releaseapplock|add\w+|columns|tables))$/i,
        )
      ) {
        report({
          at: name,
          message: `\`${name.name.name}\` is a procedure of SQL Server. Use the matching statement or system view of HANA.`,
        });
      } else if (status) {
        report({
          at: status,
          message: 'A procedure has no return code in HANA. Give it an OUT parameter, and CALL it.',
        });
      } else {
        const skipsArgument = args.some((argument) => argument.type === 'Keyword');
        translate(
          exec,
          'In HANA a procedure is run with `CALL name(...)`.',
          skipsArgument ? undefined : ['CALL ', name, '(', ...separated(args.map(argumentOf), ', '), ')'],
        );
      }
    },
  };
}
