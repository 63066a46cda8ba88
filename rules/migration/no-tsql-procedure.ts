import { combine, defineRule } from '../../src/plugin';
import { semicolonsInBlocks } from '../syntax/semicolons';
import { assignments } from './procedure/assignments';
import { batches } from './procedure/batches';
import { commands } from './procedure/commands';
import { controlFlow } from './procedure/control-flow';
import { cursors } from './procedure/cursors';
import { declarations } from './procedure/declarations';
import { Progress } from './procedure/progress';
import { routines } from './procedure/routines';
import { session } from './procedure/session';
import { systemVariables } from './procedure/system-variables';
import { variables } from './procedure/variables';

const CHECKS = [
  batches,
  routines,
  declarations,
  assignments,
  controlFlow,
  cursors,
  systemVariables,
  session,
  commands,
  variables,
];

export default defineRule({
  meta: {
    description: "Replace SQL Server's variables, control flow, batches and routines.",
    reason: `SQLScript has other syntax for all of these. A batch with variables becomes a DO block; a Query Manager
      query and a fragment of the notification procedure stay bare. Declarations move to the top of the block, and their
      initial values stay where they were.`,
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    needsNodes: [
      'Variable',
      'Body',
      'Routine',
      'Exec',
      'Return',
      'Transaction',
      'TsqlCommand',
      'TsqlExec',
      'TsqlIf',
      'TsqlWhile',
    ],
    examples: {
      bad: [
        {
          code: 'DECLARE @n int = 0\nWHILE @n < 3 SET @n += 1',
          fixed: 'DO BEGIN\nDECLARE n int := 0;\nWHILE :n < 3 DO n := :n + 1; END WHILE;\nEND;',
        },
      ],
      good: ['DO BEGIN\n  DECLARE n INT := 0;\n  WHILE :n < 3 DO n := :n + 1; END WHILE;\nEND;'],
    },
  },
  create(context) {
    const progress = new Progress(context);
    const checks = CHECKS.map((check) => check(context, progress));
    return combine(...checks, context.fromTsql ? semicolonsInBlocks(context) : {});
  },
});
