import {
  isNumeric,
  writeName,
  type Edits,
  type Expression,
  type Listeners,
  type Pivot,
  type RuleContext,
} from '../../../src/plugin';
import { stringLiteral } from '../../types/values';
import { migratedName } from './names';

function columnName(node: Expression | undefined): string | undefined {
  return node?.type === 'ColumnReference' ? node.column.name.toUpperCase() : undefined;
}

/** PIVOT groups by every column of its source that it does not name, so all of them must be known. */
function grouped({ sourceCode, semantic, edit }: RuleContext, pivot: Pivot): Edits {
  const { source, value, key, headings, alias } = pivot;
  const [input, more] = semantic.sourcesOf(pivot);
  const columns = more ? undefined : input?.relation().columns;
  const [measure] = value.type === 'FunctionCall' ? value.args : [];
  if (!columns || !measure || value.type !== 'FunctionCall' || columns.some(({ name }) => name === ''))
    return undefined;
  const groups = columns
    .filter(({ name }) => ![columnName(measure), columnName(key)].includes(name.toUpperCase()))
    .map(({ name }) => writeName(name));
  const indent = `\n${sourceCode.indentAt(pivot.start)}  `;
  const cells = headings.map((heading) => {
    const label =
      isNumeric(semantic.typeOf(key)) && /^\d+$/.test(heading.name) ? heading.name : stringLiteral(heading.name);
    const [when, then, end] = ['(CASE WHEN ', ' THEN ', ' END) AS '].map((words) => sourceCode.keywords(words));
    return `${sourceCode.textOf(value.callee)}${when}${sourceCode.textOf(key)} = ${label}${then}${sourceCode.textOf(measure)}${end}${migratedName(semantic, heading)}`;
  });
  const list = [...(groups.length > 0 ? [groups.join(', ')] : []), ...cells].join(`,${indent}`);
  return [
    edit.insertBefore(source, `(${sourceCode.keywords('SELECT ')}${list}${indent}${sourceCode.keywords('FROM ')}`),
    edit.rewrite(
      { start: source.end, end: pivot.end },
      ...(groups.length > 0 ? [`${indent}GROUP BY `, { text: groups.join(', ') }] : []),
      ')',
      ...(alias ? [' ', alias] : []),
    ),
  ];
}

export function pivots(context: RuleContext): Listeners {
  return {
    Pivot(pivot) {
      const at = context.sourceCode.tokenAfter(pivot.source);
      if (pivot.unpivot)
        context.report({ at, message: 'HANA has no UNPIVOT. Join one SELECT for each column with UNION ALL.' });
      else
        context.report({
          at,
          message: 'HANA has no PIVOT. Group the rows, with one `SUM(CASE WHEN ...)` for each heading.',
          fix: grouped(context, pivot),
        });
    },
  };
}
