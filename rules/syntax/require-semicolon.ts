import { defineRule } from '../../src/plugin';
import { lacksSemicolon } from './semicolons';

export default defineRule({
  meta: {
    description: 'Put a semicolon between statements.',
    reason: `HANA's tools split a script at its semicolons, and send two statements without one as a single, invalid
      statement. It is a warning because people also store separate queries one after another. The last needs none.`,
    preset: 'warn',
    fixes: ['safe'],
    needsWholeStatement: true,
    examples: {
      bad: [{ code: 'SELECT 1 FROM DUMMY\nSELECT 2 FROM DUMMY', fixed: 'SELECT 1 FROM DUMMY;\nSELECT 2 FROM DUMMY' }],
      good: ['SELECT 1 FROM DUMMY;\nSELECT 2 FROM DUMMY'],
    },
  },
  create: ({ sourceCode, edit, report }) => ({
    Script({ statements }) {
      statements.forEach((statement, index) => {
        const next = statements[index + 1];
        if (!next || next.type === 'Directive' || !lacksSemicolon(sourceCode, statement)) return;
        const at = sourceCode.lastToken(statement);
        report({ at, message: 'Another statement follows. End this one with `;`.', fix: edit.insertAfter(at, ';') });
      });
    },
  }),
});
