import { defineRule, selectsOf, type Expression } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Know that ORDER BY sorts strings by their code points.',
    reason:
      'HANA puts every upper-case letter before every lower-case one, and accented letters last. SQL Server usually ignores case.',
    guide: '5',
    preset: 'guide',
    examples: {
      bad: ['SELECT "CardName" FROM OCRD ORDER BY "CardName"'],
      good: ['SELECT "CardName" FROM OCRD ORDER BY UPPER("CardName")'],
    },
  },
  create({ semantic, report }) {
    const isCaseless = (key: Expression | undefined): boolean =>
      key?.type === 'Collate' || (key?.type === 'FunctionCall' && /^(?:UPPER|LOWER|[UL]CASE)$/.test(key.name));
    return {
      Query(query) {
        if (query.clauses.some(({ name }) => name === 'WITH COLLATION')) return;
        for (const key of query.orderBy?.items ?? []) {
          const position = key.type === 'Literal' && key.kind === 'number' ? Number(key.value) - 1 : undefined;
          const sorted = position === undefined ? key : selectsOf(query)[0]?.items[position]?.expression;
          const type =
            position === undefined ? semantic.typeOf(key) : semantic.resultOf(query).columns?.[position]?.type();
          if (type?.kind !== 'string' || type.guessed || type.length === 1 || isCaseless(sorted)) continue;
          report({ at: key, message: "HANA sorts 'Z' before 'a'. For SQL Server's usual order, sort by UPPER(...)." });
        }
      },
    };
  },
});
