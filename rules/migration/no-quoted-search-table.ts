import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: "Do not quote the table in a formatted search's `$[TABLE.Field]`.",
    reason:
      'Business One looks the table up in the open form, letter for letter, before HANA sees the query. With quotes it finds none.',
    preset: 'error',
    fixes: ['safe'],
    needsNodes: ['Placeholder'],
    examples: {
      bad: [{ code: 'SELECT $["OINV"."CardCode"] FROM DUMMY', fixed: 'SELECT $[OINV."CardCode"] FROM DUMMY' }],
      good: ['SELECT $[OINV."CardCode"] FROM DUMMY'],
    },
  },
  create: ({ edit, report }) => ({
    Placeholder(placeholder) {
      const [quoted, table] = /^\$\[\s*"([^"]+)"(?=\.)/.exec(placeholder.text) ?? [];
      if (!quoted || !table) return;
      const fix = edit.replace({ start: placeholder.start + 2, end: placeholder.start + quoted.length }, table);
      report({
        at: placeholder,
        message: `Business One takes no quotes around the table here. Write \`$[${table}.\`.`,
        fix,
      });
    },
  }),
});
