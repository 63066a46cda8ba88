import { closest, defineRule, findAll, storedName, type Node } from '../../src/plugin';
import { isTsqlDrop } from '../migration/catalog-tests';
import { onceEach } from '../once-each';
import { stringLiteral } from '../types/values';

/** For each table or view that the code creates, the end of the first statement that does so. */
const creationsIn = onceEach((unit: Node) => {
  const ends = new Map<string, number>();
  for (const node of findAll(unit, 'CreateTable', 'CreateView', 'Into').reverse()) {
    const name = node.type === 'Into' ? node.table : node.name;
    if (name) ends.set(storedName(name.name), node.end);
  }
  return ends;
});

export default defineRule({
  meta: {
    description: 'Drop an object through EXEC if it may be missing when the procedure is compiled.',
    reason: `HANA looks up every object of a procedure or block when it compiles it, even in a branch that will not run.
      A DROP of something that does not exist then makes the whole procedure fail. What the same code creates first is fine.`,
    guide: '6',
    preset: 'warn',
    fixes: ['unsafe'],
    needsNodes: ['Routine', 'DoBlock'],
    examples: {
      bad: [
        {
          code: 'CREATE PROCEDURE P AS BEGIN DROP VIEW V1; END',
          fixed: "CREATE PROCEDURE P AS BEGIN EXEC 'DROP VIEW V1'; END",
        },
      ],
      good: ["CREATE PROCEDURE P AS BEGIN EXEC 'DROP VIEW V1'; END"],
    },
  },
  create: ({ sourceCode, edit, report }) => ({
    CreateTable(table) {
      // The author expects that the table may exist, and then HANA cannot compile its CREATE.
      const condition = table.parent?.parent?.type === 'Branch' ? table.parent.parent.condition : undefined;
      if (
        !condition ||
        !/^NOT EXISTS .* SYS \. (?:OBJECTS|TABLES) /.test(sourceCode.keyOf(condition)) ||
        !closest(table, 'Routine', 'DoBlock')
      )
        return;
      report({
        at: table.name,
        message: `If \`${table.name.name.name}\` exists when this is compiled, the whole block fails. Create it through EXEC.`,
        fix: edit.rewrite(table, 'EXEC ', { text: stringLiteral(sourceCode.textOf(table)) }),
        guess: 'With the fix, a mistake in it shows only at run time.',
      });
    },
    Drop(drop) {
      const unit = closest(drop, 'Routine', 'DoBlock');
      const [name, more] = drop.names;
      if (!unit || !name || more || drop.ifExists) return;
      if ((creationsIn(unit).get(storedName(name.name)) ?? Infinity) <= drop.start) return;
      report({
        at: drop,
        message: `If \`${name.name.name}\` does not exist when this is compiled, the whole block fails. Drop it through EXEC.`,
        fix: isTsqlDrop(sourceCode, drop)
          ? undefined
          : edit.rewrite(drop, 'EXEC ', { text: stringLiteral(sourceCode.textOf(drop)) }),
        guess: 'With the fix, a wrong name shows only at run time.',
      });
    },
  }),
});
