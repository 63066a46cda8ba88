import {
  closest,
  contains,
  defineRule,
  storedName,
  type Column,
  type ColumnReference,
  type Edits,
  type Node,
  type Select,
  type SetOperation,
} from '../../src/plugin';
import { onceEach } from '../once-each';

const COMPARISONS = new Set(['=', '<>', '!=', '<', '<=', '>', '>=']);

/** The end of the last branch whose rows are compared. A UNION compares those of all branches before it too. */
const comparedUntil = onceEach(({ operators, branches }: SetOperation): number => {
  const last = operators.findLastIndex((operator) => operator !== 'UNION ALL');
  return last < 0 ? 0 : (branches[last + 1]?.end ?? 0);
});

/** Whether the rows of a SELECT are compared with each other. */
function comparesRows({ distinct, parent, end }: Select): boolean {
  return distinct !== undefined || (parent?.type === 'SetOperation' && end <= comparedUntil(parent));
}

/** What is done to the column that a large object does not allow. */
function useOf(reference: ColumnReference): string | undefined {
  let node: Node = reference;
  while (node.parent?.type === 'Parenthesized') node = node.parent;
  const { parent } = node;
  switch (parent?.type) {
    case 'Binary':
      return COMPARISONS.has(parent.operator) ? 'compare' : undefined;
    case 'In':
    case 'Between':
      return 'compare';
    case 'GroupBy':
      return 'group by';
    case 'OrderBy':
      return 'sort by';
    case 'CreateIndex':
      return parent.modifiers.some((word) => word === 'FULLTEXT' || word === 'FUZZY') ? undefined : 'index';
    case 'FunctionCall':
      return parent.name === 'MIN' || parent.name === 'MAX' || parent.distinct ? 'aggregate' : undefined;
    case 'SelectItem':
      return parent.parent?.type === 'Select' && comparesRows(parent.parent) ? 'find duplicates of' : undefined;
    default:
      return undefined;
  }
}

export default defineRule({
  meta: {
    description: 'Do not compare, sort or group a large object.',
    reason: `HANA refuses all of these for CLOB, NCLOB and BLOB, and so for Business One's long text fields. LIKE and
      IS NULL work. The fix converts text to NVARCHAR, which fails for a value of more than 5000 characters.`,
    preset: 'error',
    fixes: ['unsafe'],
    examples: {
      bad: [
        {
          code: "CREATE TABLE MEMO (BODY NCLOB);\nSELECT 1 FROM MEMO WHERE BODY = 'ok';",
          fixed: "CREATE TABLE MEMO (BODY NCLOB);\nSELECT 1 FROM MEMO WHERE TO_NVARCHAR(BODY) = 'ok';",
        },
      ],
      good: ["CREATE TABLE MEMO (BODY NCLOB);\nSELECT 1 FROM MEMO WHERE BODY LIKE 'ok';"],
    },
  },
  create({ sourceCode, semantic, edit, report }) {
    function converted(reference: ColumnReference): Edits {
      const { parent, column } = reference;
      const heading =
        parent?.type === 'SelectItem' && !parent.alias ? [' AS ', { text: sourceCode.textOf(column) }] : [];
      return edit.rewrite(reference, 'TO_NVARCHAR(', reference, ')', ...heading);
    }

    /** A grouped column must read the same wherever the query uses it. */
    function namesakes(reference: ColumnReference): ColumnReference[] {
      const select = closest(reference, 'Select');
      if (!select || !contains(select.groupBy, reference)) return [reference];
      const columnOf = (each: ColumnReference): Column | undefined => {
        const resolution = semantic.column(each);
        return resolution.kind === 'column' ? resolution.column : undefined;
      };
      const isSame = (other: ColumnReference): boolean =>
        columnOf(other) === columnOf(reference) && closest(other, 'Select') === select;
      return sourceCode
        .allIn('ColumnReference', select)
        .filter((other) => isSame(other) && !contains(select.from, other) && !contains(select.where, other));
    }

    return {
      ColumnReference(reference) {
        const resolution = semantic.column(reference);
        if (resolution.kind !== 'column' || !resolution.certain) return;
        const use = useOf(reference);
        const type = use && semantic.typeOf(reference);
        if (!type || !type.lob) return;
        const isSpelled =
          resolution.column.name === storedName(reference.column) && reference.column.quote !== 'bracket';
        const fix =
          type.kind !== 'string' || use === 'index'
            ? undefined
            : isSpelled
              ? namesakes(reference).map(converted)
              : 'later';
        report({
          at: reference,
          message: `HANA cannot ${use} \`${reference.column.name}\`, which is a large object. Convert it first.`,
          fix,
          guess: 'The fix assumes at most 5000 characters.',
        });
      },
    };
  },
});
