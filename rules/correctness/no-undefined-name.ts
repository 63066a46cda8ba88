import {
  closest,
  contains,
  defineRule,
  isOneOf,
  selectsOf,
  storedName,
  type ColumnReference,
  type DoBlock,
  type Identifier,
  type NodeType,
  type Routine,
  type Star,
  type Variable,
} from '../../src/plugin';

const SCRIPT_STATEMENTS: NodeType[] = [
  'If',
  'Loop',
  'Block',
  'Assignment',
  'VariableDeclaration',
  'TsqlDeclare',
  'TsqlIf',
];

export default defineRule({
  meta: {
    description: 'Use only aliases, columns and variables that exist.',
    reason: `HANA refuses the statement. A column is reported only if every table in scope is known in full, from the
      file or from \`schema\`; the Business One catalog is incomplete, so it never proves a column absent. In a fragment,
      a variable may be declared by the code around it.`,
    preset: 'error',
    needsWholeStatement: true,
    examples: {
      bad: ['SELECT T1."CardCode" FROM OCRD T0', 'CREATE PROCEDURE P AS BEGIN SELECT :missing FROM DUMMY; END'],
      good: ['SELECT T0."NewInTheNextRelease" FROM OINV T0'],
    },
  },
  create({ sourceCode, semantic, report }) {
    function checkQualifier(qualifier: Identifier, node: ColumnReference | Star): void {
      const sources = semantic.sourcesInScope(node);
      if (sources.length === 0 || qualifier.quote === 'placeholder' || closest(node, 'Clause')) return;
      // In a table that is not known, `a.b` may be a path into a document or an association.
      const isAlias =
        /^T\d+$/i.test(qualifier.name) ||
        sources.every(
          ({ relation }) =>
            relation().coverage !== 'unknown' && relation().find(storedName(qualifier).toUpperCase()).length === 0,
        );
      const hasAssociations = sourceCode
        .all('Clause')
        .some((clause) => clause.name === 'OPTIONS' && sourceCode.keyOf(clause).includes('ASSOCIATIONS'));
      if (!isAlias || hasAssociations || sources.some(({ name }) => name?.quote === 'placeholder')) return;
      // HANA lets the aliases inside a subquery show through if the subquery has none itself.
      if (sources.some(({ key }) => key === undefined)) return;
      const names = sources
        .flatMap(({ name }) => name?.name ?? [])
        .slice(0, 8)
        .join(', ');
      report({
        at: qualifier,
        message: `No table here is called \`${qualifier.name}\`.${names && ` There ${sources.length > 1 ? 'are' : 'is'} ${names}.`}`,
      });
    }

    function mayBeVariable(reference: ColumnReference): boolean {
      const unit = semantic.unitOf(reference);
      if (sourceCode.hasSyntaxProblem(unit)) return true;
      if (reference.path.length > 0 || reference.column.quote !== 'none') return false;
      return unit.type === 'Batch' && unit.statements.some(({ type }) => SCRIPT_STATEMENTS.includes(type));
    }

    function isOwnAlias(reference: ColumnReference): boolean {
      const name = reference.column.name.toUpperCase();
      const query = reference.path.length === 0 ? closest(reference, 'Query') : undefined;
      return (
        query !== undefined &&
        selectsOf(query).some(({ items }) =>
          items.some((item) => item.alias?.name.toUpperCase() === name && !contains(item, reference)),
        )
      );
    }

    function checkVariables(unit: Routine | DoBlock): void {
      if (sourceCode.hasSyntaxProblem(unit) || (unit.type === 'Routine' && unit.tsql)) return;
      let passed: Set<string> | undefined;
      for (const { kind, name, occurrences } of semantic.symbolsOf(unit)) {
        const [first] = occurrences;
        if (kind !== 'implicit' || !first || occurrences.some(({ sigil }) => sigil === '@')) continue;
        // A table variable is declared by assigning a table to it, or by passing it to a procedure.
        const assignsTable = ({ parent, access }: Variable): boolean =>
          access === 'write' &&
          (parent?.type === 'Assignment'
            ? parent.operator.word === '=' && !isOneOf(parent.value, 'Literal', 'Binary', 'Case')
            : parent?.type !== 'Into');
        if (occurrences.some(assignsTable) || closest(first, 'Clause')) continue;
        passed ??= new Set(
          sourceCode
            .allIn('Call', unit)
            .flatMap((call) => sourceCode.tokensIn(call))
            .map(({ text }) => text.replace(/^:|"/g, '').toUpperCase()),
        );
        if (!passed.has(name.toUpperCase())) report({ at: first, message: `\`${name}\` is not declared.` });
      }
    }

    return {
      ColumnReference(reference) {
        const resolution = semantic.column(reference);
        if (
          resolution.kind !== 'unknown' ||
          (!resolution.absent && reference.path.length === 0) ||
          /^(?:NEXTVAL|CURRVAL|\$?ROWID\$?)$/i.test(reference.column.name) ||
          reference.column.quote === 'placeholder'
        )
          return;
        const qualifier = reference.path.at(-1);
        if (qualifier && !semantic.qualifiedSource(qualifier)) checkQualifier(qualifier, reference);
        else if (
          resolution.absent &&
          !mayBeVariable(reference) &&
          !isOwnAlias(reference) &&
          !isOneOf(reference.parent, 'Clause', 'NamedArgument') &&
          !reference.column.name.includes('\uE000')
        ) {
          const owner = qualifier ? `\`${qualifier.name}\` has no` : 'No table here has a';
          // A table function takes tables by name, and CONTAINS takes search modes.
          const call = reference.parent?.type === 'FunctionCall' ? reference.parent : undefined;
          if (call?.name !== 'CONTAINS' && call?.parent?.type !== 'TableReference')
            report({ at: reference.column, message: `${owner} column \`${reference.column.name}\`.` });
        }
      },
      Star(star) {
        const qualifier = star.path.at(-1);
        if (qualifier && !semantic.qualifiedSource(qualifier)) checkQualifier(qualifier, star);
      },
      Routine: checkVariables,
      DoBlock: checkVariables,
    };
  },
});
