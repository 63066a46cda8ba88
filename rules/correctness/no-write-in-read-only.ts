import { closest, defineRule, targetInFrom, type Statement } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Do not change tables in a function, or in a procedure that READS SQL DATA.',
    reason: 'HANA refuses to compile it. Table variables may be changed.',
    preset: 'error',
    needsNodes: ['Routine'],
    examples: {
      bad: ['CREATE PROCEDURE P READS SQL DATA AS BEGIN DELETE FROM T WHERE N = 1; END'],
      good: ['CREATE PROCEDURE P AS BEGIN DELETE FROM T WHERE N = 1; END'],
    },
  },
  create({ sourceCode, report }) {
    function check(statement: Statement): void {
      const routine = closest(statement, 'Routine');
      if (!routine || (routine.kind !== 'FUNCTION' && !routine.clauses.some(({ name }) => name === 'READS SQL DATA')))
        return;
      if ('target' in statement && statement.target.type === 'TableReference') {
        const from = 'from' in statement ? statement.from?.sources : undefined;
        if ((targetInFrom(statement.target, from ?? []) ?? statement.target).source.type === 'Variable') return;
      }
      const at = sourceCode.firstToken(statement);
      const cure =
        routine.kind === 'FUNCTION'
          ? 'A function cannot write; make it a procedure.'
          : 'Remove READS SQL DATA, or the statement.';
      report({ at, message: `\`${routine.name.name.name}\` is read-only, so HANA refuses this ${at.word}. ${cure}` });
    }
    return {
      Insert: check,
      Update: check,
      Delete: check,
      Merge: check,
      Truncate: check,
      CreateTable: check,
      CreateView: check,
      AlterTable: check,
      Drop: check,
    };
  },
});
