import { closest, defineRule, isOneOf, type VariableSymbol } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Read a variable with a colon.',
    reason: `Without its colon, a name in a query means a column if there is one, and only else the variable. A column
      that is added later then changes the result without a word. Where a table is unknown the name may be a column
      already, so the rule reports it only in a comparison with another column, and the fix is unsafe.`,
    guide: '3',
    preset: 'warn',
    fixes: ['safe', 'unsafe'],
    needsNodes: ['Variable'],
    examples: {
      bad: [
        {
          code: 'CREATE PROCEDURE P (IN n INT) AS BEGIN\n  DELETE FROM OINV WHERE "DocNum" = n;\nEND',
          fixed: 'CREATE PROCEDURE P (IN n INT) AS BEGIN\n  DELETE FROM OINV WHERE "DocNum" = :n;\nEND',
        },
      ],
      good: ['CREATE PROCEDURE P (IN id INT) AS BEGIN\n  DELETE FROM BINS WHERE id = :id;\nEND'],
    },
  },
  create({ sourceCode, semantic, edit, report }) {
    const readAsTables = new Set(
      sourceCode.all('TableReference').map(({ source }) => source.type === 'Variable' && semantic.symbolOf(source)),
    );
    const holdsRows = (symbol: VariableSymbol): boolean =>
      readAsTables.has(symbol) || symbol.dataType?.name === 'TABLE';

    return {
      ColumnReference(reference) {
        const resolution = semantic.column(reference);
        if (resolution.kind !== 'variable') return;
        const { parent, path } = reference;
        const { symbol } = resolution;
        // An OUT argument takes no colon, and neither does a table.
        if (isOneOf(parent?.type === 'NamedArgument' ? parent.parent : parent, 'Call') || symbol.kind === 'cursor')
          return;
        if (holdsRows(symbol) || (path.length > 0 && symbol.kind !== 'loop' && symbol.kind !== 'transition')) return;
        const mayBeColumn = !resolution.certain;
        const other =
          parent?.type === 'Binary' && closest(parent, 'Filter')
            ? [parent.left, parent.right].find((side) => side !== reference)
            : undefined;
        const facesColumn =
          other?.type === 'ColumnReference' &&
          (other.path.length > 0 || other.column.quote === 'double') &&
          semantic.column(other).kind !== 'variable';
        if (mayBeColumn && !facesColumn) return;
        const name = (path[0] ?? reference.column).name;
        report({
          at: reference,
          message: `\`${name}\` is a variable. Write \`:${name}\`, so that no column can take its place.`,
          fix: edit.insertBefore(reference, ':'),
          guess: mayBeColumn ? 'The fix assumes that no table here has such a column.' : undefined,
        });
      },
    };
  },
});
