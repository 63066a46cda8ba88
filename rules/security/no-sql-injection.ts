import { closest, defineRule, type Expression, type Node } from '../../src/plugin';
import { Taint } from './taint';

export default defineRule({
  meta: {
    description: 'Do not let a string parameter reach dynamic SQL as it is.',
    reason: `A caller can then run any statement with the routine's rights. The rule follows a value through assignments
      and branches. It is safe once it is bound with USING, escaped with ESCAPE_SINGLE_QUOTES or ESCAPE_DOUBLE_QUOTES,
      converted to a number or a date, or checked with IS_SQL_INJECTION_SAFE or against a list.`,
    guide: '7',
    preset: 'error',
    analyzerRule: 'UNCHECKED_SQL_INJECTION_SAFETY',
    needsNodes: ['Parameter'],
    examples: {
      bad: [
        "CREATE PROCEDURE P (IN code NVARCHAR(15)) AS BEGIN\n  EXEC 'DELETE FROM BINS WHERE CODE = ''' || :code || '''';\nEND",
      ],
      good: [
        "CREATE PROCEDURE P (IN code NVARCHAR(15)) AS BEGIN\n  EXEC 'DELETE FROM BINS WHERE CODE = ?' USING :code;\nEND",
      ],
    },
  },
  create({ sourceCode, semantic, report }) {
    const taints = new Map<Node, Taint>();

    function check(sql: Expression | undefined, sink: string): void {
      const routine = sql && closest(sql, 'Routine', 'DoBlock');
      if (!routine || routine.parameters.length === 0) return;
      const taint = taints.get(routine) ?? new Taint(semantic, routine);
      taints.set(routine, taint);
      const source = taint.sourceIn(sql);
      if (!source) return;
      const cure = sink === 'EXEC' ? 'Bind it with USING, escape it,' : 'Escape it,';
      report({
        at: source,
        message: `\`${sourceCode.textOf(source)}\` brings a caller's text into ${sink} unchecked. ${cure} or test it with IS_SQL_INJECTION_SAFE.`,
      });
    }

    return {
      Exec({ sql }) {
        check(sql, 'EXEC');
      },
      FunctionCall({ name, args }) {
        if (name === 'APPLY_FILTER') check(args[1], name);
      },
    };
  },
});
