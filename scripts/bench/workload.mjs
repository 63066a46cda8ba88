// Generates queries shaped like those of Business One consultants: joins of documents, sums, CASE, subqueries, a few faults.
const DOCUMENTS = ['INV', 'RDR', 'DLN', 'PCH', 'POR', 'RIN', 'QUT', 'PDN'];
const COLUMNS = {
  T0: ['DocNum', 'DocDate', 'DocDueDate', 'CardCode', 'CardName', 'DocCur', 'Comments', 'NumAtCard', 'DocStatus'],
  T1: ['ItemCode', 'Dscription', 'WhsCode', 'LineNum', 'AcctCode', 'TaxCode'],
  T2: ['Phone1', 'City', 'GroupCode', 'LicTradNum'],
};
const AMOUNTS = ['Quantity', 'Price', 'LineTotal', 'VatSum', 'GrssProfit', 'OpenQty'];

/** Returns a function that gives one query on each call. The same seed gives the same queries. */
export function queries(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const quoted = (name) => (below(40) === 0 ? name : `"${name}"`);
  const column = (table = pick(Object.keys(COLUMNS))) => `${table}.${quoted(pick(COLUMNS[table]))}`;
  const amount = () => `T1.${quoted(pick(AMOUNTS))}`;
  const items = [
    column,
    column,
    column,
    () => `${below(20) === 0 ? 'ISNULL' : 'IFNULL'}(${amount()}, 0) * ${amount()}`,
    () => `ROUND(${amount()} - ${amount()}, 2)`,
    () => `TO_VARCHAR(T0."DocDate", 'DD/MM/YYYY')`,
    () =>
      `CASE\n    WHEN T0."DocStatus" = 'O' THEN 'Open'\n    WHEN T0."CANCELED" = 'Y' THEN 'Cancelled'\n    ELSE 'Closed'\n  END`,
    () => `(SELECT SUM(S."OnHand") FROM OITW S WHERE S."ItemCode" = T1."ItemCode")`,
  ];
  const tests = [
    () => `T0."DocDate" BETWEEN '2024-01-01' AND '2024-0${1 + below(9)}-28'`,
    () => `T1."WhsCode" IN (${some(1, 5, () => `'W${below(99)}'`).join(', ')})`,
    () => `${amount()} > ${below(1000)}`,
    () => `T2."CardName" LIKE 'A${below(99)}%'`,
  ];
  const select = (count) => {
    const document = pick(DOCUMENTS);
    return [
      `SELECT\n  ${some(count, count, (_, index) => `${pick(items)()} AS "Field ${index}"`).join(',\n  ')}`,
      `FROM O${document} T0`,
      `  INNER JOIN ${document}1 T1 ON T1."DocEntry" = T0."DocEntry"`,
      `  LEFT JOIN OCRD T2 ON T2."CardCode" = T0."CardCode"`,
      `WHERE ${some(1, 4, () => pick(tests)()).join('\n  AND ')}`,
    ].join('\n');
  };
  return () => {
    const count = 5 + below(20);
    return `-- Report ${below(9999)}\n${some(1, 2, () => select(count)).join('\nUNION ALL\n')}\nORDER BY 1, 2;\n\n`;
  };
}

/** Whole queries, until they have this many bytes. */
export function queriesOfSize(bytes, seed = 1) {
  const next = queries(seed);
  const all = [];
  for (let size = 0; size < bytes; size += all.at(-1).length) all.push(next());
  return all;
}
