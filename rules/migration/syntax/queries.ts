import {
  findAll,
  isOneOf,
  unparenthesized,
  type Clause,
  type Exists,
  type Identifier,
  type IsNull,
  type Join,
  type List,
  type Listeners,
  type Part,
  type ObjectName,
  type RuleContext,
  type SourceCode,
  type Span,
  type Top,
} from '../../../src/plugin';
import { catalogTest, existsInHana, isInCatalogTest } from '../catalog-tests';
import { faultyParameterComments } from '../parameter-comments';
import { integerValue } from '../../types/values';
import { migratedName } from './names';

const HARMLESS_HINTS =
  /^(?:WITH )?\( (?:(?:NOLOCK|READUNCOMMITTED|READCOMMITTED|ROWLOCK|PAGLOCK|NOEXPAND|FORCESEEK|FORCESCAN|INDEX (?:\(.*\)|= \S+)) (?:, )?)+\)$/;
const SYSTEM_TABLE =
  /^(?:information_schema\.\w+|(?:dbo\.|sys\.)?sys(?:objects|columns|indexes|types|comments|databases|processes)|sys\.(?:columns|databases|all_\w+|dm_\w+|sql_modules|types|foreign_keys|partitions))$/i;

function isSystemTable({ path, name }: ObjectName): boolean {
  return SYSTEM_TABLE.test(path.length === 0 ? name.name : `${path.at(-1)?.name ?? 'dbo'}.${name.name}`);
}

function top({ sourceCode, edit, report }: RuleContext, node: Top): void {
  const { count, parent, percent, withTies } = node;
  const inner = unparenthesized(count);
  if (percent && integerValue(count) === 100) {
    report({ at: node, message: 'HANA has no TOP ... PERCENT. Leave it out.', fix: edit.remove(node) });
  } else if (percent || withTies) {
    const cure = percent ? 'ROW_NUMBER() and COUNT(*) OVER ()' : 'RANK()';
    report({
      at: node,
      message: `HANA has no TOP ... ${percent ? 'PERCENT' : 'WITH TIES'}. Filter on ${cure} in a subquery.`,
    });
  } else if (parent?.type === 'Delete') {
    report({ at: node, message: 'HANA has no DELETE TOP. Delete the keys that a subquery with TOP selects.' });
  } else if (inner !== count || count.type === 'Subquery') {
    const isSimple = isOneOf(inner, 'Literal', 'Variable', 'Placeholder');
    const message = isSimple
      ? 'HANA takes no parentheses after TOP.'
      : 'HANA takes only a number or a variable after TOP. Put the value in a variable.';
    report({
      at: node,
      message,
      fix: isSimple ? edit.rewrite({ start: sourceCode.firstToken(node).end, end: node.end }, ' ', inner) : undefined,
    });
  } else if (parent?.type === 'Select' && parent.distinct && parent.distinct.start < node.start) {
    const fix = [edit.remove(parent.distinct), edit.insertAfter(node, ` ${sourceCode.textOf(parent.distinct)}`)];
    report({ at: node, message: 'In HANA, TOP comes before DISTINCT.', fix });
  }
}

function apply({ edit, sourceCode, target, report }: RuleContext, { kind, keywords, right }: Join): void {
  const source = right.type === 'TableReference' ? right.source : undefined;
  const join = kind === 'CROSS APPLY' ? 'CROSS JOIN LATERAL' : 'LEFT OUTER JOIN LATERAL';
  const fix = source && [
    edit.rewrite(keywords, join),
    source.type === 'Subquery' ? [] : edit.rewrite(source, '(SELECT * FROM ', source, ')'),
    kind === 'OUTER APPLY' ? edit.insertAfter(right, sourceCode.keywords(' ON 1 = 1')) : [],
  ];
  if (target === 'hana1')
    report({ at: keywords, message: `HANA 1 has no ${kind}. Join a subquery that is grouped by the key.` });
  else report({ at: keywords, message: `HANA has no ${kind}. Write \`${join}\`.`, fix });
}

function clause({ sourceCode, edit, report }: RuleContext, node: Clause): void {
  const { name, parent } = node;
  if (name === 'TABLE HINT') {
    const guess = HARMLESS_HINTS.test(sourceCode.keyOf(node))
      ? undefined
      : 'The fix assumes that nothing counts on the lock; FOR UPDATE takes one.';
    report({
      at: node,
      message: 'HANA has no table hints, and its readers never wait for writers. Leave it out.',
      fix: edit.remove(node),
      guess,
    });
  } else if (name === 'FOR BROWSE' || name === 'FOR READ ONLY' || name === 'OPTION') {
    report({ at: node, message: `HANA has no ${name}. Leave it out.`, fix: edit.remove(node) });
  } else if ((name === 'WITH ROLLUP' || name === 'WITH CUBE') && parent?.type === 'GroupBy') {
    const [first] = parent.items;
    const sets = name.slice(5);
    const fix = first && [
      edit.insertBefore(first, sourceCode.keywords(`${sets} (`)),
      edit.insertAfter(parent.items.at(-1) ?? first, ')'),
      edit.remove(node),
    ];
    report({ at: node, message: `HANA has no ${name}. Write \`GROUP BY ${sets} (...)\`.`, fix });
  } else if (name === 'VALUES') {
    const [values] = findAll(node, 'Values');
    const names = parent?.type === 'TableReference' ? (parent.columns ?? []) : [];
    const row = ({ items }: List, index: number): Part[] => [
      index === 0 ? 'SELECT ' : ' UNION ALL SELECT ',
      ...items.flatMap((item, column): Part[] => [
        column === 0 ? '' : ', ',
        item,
        ...(index === 0 && names[column] ? [' AS ', { text: sourceCode.textOf(names[column]) }] : []),
      ]),
      ' FROM DUMMY',
    ];
    const list = columnList(sourceCode, names);
    report({
      at: node,
      message: 'HANA has no VALUES in FROM. Join one SELECT for each row with UNION ALL.',
      fix: values && [edit.rewrite(values, ...values.rows.flatMap(row)), list && edit.remove(list)],
    });
  }
}

/** The range of a list of names, with its parentheses. */
function columnList(sourceCode: SourceCode, names: Identifier[]): Span | undefined {
  const [first] = names;
  const open = first && sourceCode.tokenBefore(first);
  return open && { start: open.start, end: sourceCode.tokenAfter(names.at(-1) ?? open).end };
}

/** The forms of SELECT that only SQL Server has. */
export function queries(context: RuleContext): Listeners {
  const { sourceCode, edit, report } = context;

  function checkCatalogTest(node: Exists | IsNull): void {
    const test = catalogTest(node);
    if (!test) return;
    const fix = edit.substitute(node, `${test.negated ? 'NOT ' : ''}${existsInHana(test.name)}`, []);
    report({
      at: node,
      message: "This asks SQL Server's catalog. In HANA, look for the object in a system view.",
      fix,
    });
  }

  return {
    Script() {
      for (const { comment, fix, isTsql } of faultyParameterComments(context)) {
        if (isTsql)
          report({
            at: comment,
            message: `Business One reads this comment as code. Write \`${fix.text.trim()}\`.`,
            fix,
          });
      }
    },
    SelectItem(item) {
      const { alias, expression } = item;
      if (!alias || alias.start > expression.start) return;
      // The alias is the column's heading, so it keeps its letter case.
      const written =
        alias.quote === 'double'
          ? sourceCode.textOf(alias)
          : migratedName(context.semantic, { ...alias, quote: 'single' });
      const fix = [
        edit.rewrite({ start: alias.start, end: expression.start }),
        edit.insertAfter(expression, sourceCode.keywords(' AS ') + written),
      ];
      report({ at: alias, message: 'HANA has no `alias = value`. Write `value AS alias`.', fix });
    },
    Top(node) {
      top(context, node);
    },
    Join(join) {
      if (join.kind.endsWith('APPLY')) apply(context, join);
    },
    Clause(node) {
      clause(context, node);
    },
    Exists: checkCatalogTest,
    IsNull: checkCatalogTest,
    TableReference({ source }) {
      if (source.type !== 'ObjectName' || !isSystemTable(source) || isInCatalogTest(source)) return;
      report({
        at: source,
        message:
          "This is a part of SQL Server's catalog. Query SYS.OBJECTS, SYS.TABLE_COLUMNS or another of HANA's system views.",
      });
    },
  };
}
