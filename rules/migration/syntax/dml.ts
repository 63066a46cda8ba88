import {
  targetInFrom,
  type Delete,
  type From,
  type Insert,
  type Listeners,
  type Merge,
  type RuleContext,
  type Update,
} from '../../../src/plugin';
import { conjunction, innerJoin, separated } from '../joins';

/** `DELETE a FROM t a JOIN u ON ...` deletes the rows for which the join finds a match. */
function joinedDelete({ edit, report }: RuleContext, statement: Delete, from: From): void {
  const join = innerJoin(from, statement.where);
  const target = targetInFrom(statement.target, from.sources) ?? statement.target;
  const others = join?.tables.filter((table) => table !== target) ?? [];
  const filter = join?.conditions.length ? [' WHERE ', ...conjunction(join.conditions)] : [];
  const rest =
    others.length > 0 ? [' WHERE EXISTS (SELECT 1 FROM ', ...separated(others, ', '), ...filter, ')'] : filter;
  const fix =
    join && !statement.top && statement.ctes.length === 0
      ? edit.rewrite(statement, 'DELETE FROM ', target, ...rest)
      : undefined;
  report({
    at: from,
    message: 'HANA has no DELETE with a join. Move the other tables into `WHERE EXISTS (...)`.',
    fix,
  });
}

/** HANA 1 and 2 have UPDATE ... FROM, but find the target only under the name that it has in FROM. */
function joinedUpdate({ sourceCode, edit, report }: RuleContext, { target }: Update, from: From): void {
  const inFrom = targetInFrom(target, from.sources);
  const [first] = from.sources;
  if (!inFrom && first) {
    const fix = edit.insertBefore(first, `${sourceCode.textOf(target.source)}, `);
    report({
      at: target,
      message: 'In HANA the table that is updated must stand in FROM too.',
      fix: target.alias ? undefined : fix,
    });
  } else if (
    inFrom?.alias &&
    !target.alias &&
    sourceCode.keyOf(target.source).toUpperCase() !== sourceCode.keyOf(inFrom.alias).toUpperCase()
  ) {
    const alias = sourceCode.textOf(inFrom.alias);
    report({
      at: target,
      message: `In FROM this table is \`${alias}\`. HANA needs that name here.`,
      fix: edit.replace(target.source, alias),
    });
  }
}

function leadingWith({ sourceCode, edit, report }: RuleContext, statement: Insert | Update | Delete | Merge): void {
  const last = statement.ctes.at(-1);
  if (!last) return;
  const source = statement.type === 'Insert' && statement.source?.type === 'Query' ? statement.source : undefined;
  const at = sourceCode.firstToken(statement);
  if (!source) {
    report({
      at,
      message: `HANA has no WITH before ${statement.type.toUpperCase()}. Use a subquery or a table variable.`,
    });
    return;
  }
  const head = { start: sourceCode.tokenAfter(last).start, end: sourceCode.tokenBefore(source)?.end ?? source.start };
  const fix = [
    edit.insertBefore(statement, `${sourceCode.textOf(head)}\n${sourceCode.indentAt(statement.start)}`),
    edit.remove(head, head),
  ];
  report({ at, message: 'In HANA, WITH comes after `INSERT INTO table`.', fix });
}

/** The forms of INSERT, UPDATE, DELETE and MERGE that only SQL Server has. */
export function dml(context: RuleContext): Listeners {
  const { sourceCode, edit, report, fromTsql, target: release } = context;

  function requireWord({ target }: Insert | Delete | Merge, verb: string, word: string): void {
    report({
      at: target,
      message: `HANA needs \`${word}\` after ${verb}.`,
      fix: edit.insertBefore(target, sourceCode.keywords(`${word} `)),
    });
  }

  return {
    Insert(statement) {
      leadingWith(context, statement);
      const { verb, hasInto, source } = statement;
      if (verb === 'INSERT' && !hasInto) requireWord(statement, verb, 'INTO');
      if (!source)
        report({ at: statement, message: 'HANA has no DEFAULT VALUES. Name one column, and give it its default.' });
      if (source?.type === 'TsqlExec') {
        report({
          at: source,
          message:
            'HANA has no INSERT ... EXEC. Give the procedure an OUT table parameter, CALL it, and insert from that.',
        });
      }
    },
    Update(statement) {
      leadingWith(context, statement);
      if (statement.from && fromTsql && release !== 'cloud') joinedUpdate(context, statement, statement.from);
    },
    Delete(statement) {
      leadingWith(context, statement);
      if (statement.from) joinedDelete(context, statement, statement.from);
      else if (!statement.hasFrom) requireWord(statement, 'DELETE', 'FROM');
    },
    Merge(statement) {
      leadingWith(context, statement);
      if (!statement.hasInto) requireWord(statement, 'MERGE', 'INTO');
    },
    SetItem({ target, operator, value }) {
      if (target.type === 'Variable')
        report({
          at: target,
          message: 'An UPDATE cannot set a variable in HANA. Use a separate SELECT, or a window function.',
        });
      if (operator.word === '=') return;
      const grouped = value.type === 'Binary' ? ['(', value, ')'] : [value];
      const fix = edit.rewrite(
        { start: operator.start, end: value.end },
        '= ',
        target,
        ` ${operator.word.charAt(0)} `,
        ...grouped,
      );
      report({ at: operator, message: `HANA has no \`${operator.word}\`. Repeat the column on the right.`, fix });
    },
    Clause(node) {
      if (node.name === 'BY TARGET')
        report({ at: node, message: 'HANA has no BY TARGET. Leave it out.', fix: edit.remove(node) });
      if (node.name === 'BY SOURCE')
        report({
          at: node,
          message: 'HANA has no WHEN NOT MATCHED BY SOURCE. Use a separate UPDATE or DELETE with NOT EXISTS.',
        });
      if (node.name === 'OUTPUT')
        report({ at: node, message: 'HANA has no OUTPUT clause. Select the rows before or after the change.' });
    },
  };
}
