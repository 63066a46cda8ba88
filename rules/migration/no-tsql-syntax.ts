import { combine, defineRule } from '../../src/plugin';
import { ddl } from './syntax/ddl';
import { dml } from './syntax/dml';
import { names } from './syntax/names';
import { nestedComments } from './syntax/nested-comments';
import { operators } from './syntax/operators';
import { pivots } from './syntax/pivots';
import { queries } from './syntax/queries';
import { xmlLists } from './syntax/xml-lists';

export default defineRule({
  meta: {
    description: "Replace SQL Server's syntax in queries, DML and DDL.",
    reason: `HANA refuses all of these: names in brackets, \`dbo\`, aliases as strings, table hints, \`%\`, APPLY, PIVOT,
      FOR XML PATH, a DELETE with a join, IDENTITY and more. What has no translation stays as it is, with advice.`,
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    examples: {
      bad: [
        {
          code: "SELECT [CardName] AS 'Customer' FROM dbo.OCRD WITH (NOLOCK)",
          fixed: 'SELECT "CardName" AS "Customer" FROM OCRD',
        },
        'SELECT N FROM T FOR XML AUTO',
      ],
      good: ['SELECT "CardName" AS "Customer" FROM OCRD'],
    },
  },
  create: (context) =>
    combine(
      nestedComments(context),
      names(context),
      queries(context),
      operators(context),
      dml(context),
      ddl(context),
      xmlLists(context),
      pivots(context),
    ),
});
