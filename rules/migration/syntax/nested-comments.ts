import type { Comment, Edit, Listeners, RuleContext } from '../../../src/plugin';

/** What HANA still takes for a comment after the first closing mark, and strings, in which a mark means nothing. */
const COMMENT_OR_STRING = /--[^\r\n]*|\/\*[^]*?\*\/|'[^']*'/g;

/** T-SQL's comments nest. HANA's end at the first closing mark, and the rest would be code. */
export function nestedComments({ sourceCode, edit, report }: RuleContext): Listeners {
  function reopen({ text, start }: Comment): Edit[] {
    const edits: Edit[] = [];
    const insert = (offset: number, mark: string): number =>
      edits.push(edit.replace({ start: start + offset, end: start + offset }, mark));
    const body = text.slice(0, -2);
    let from = 0;
    for (const { 0: found, index } of body.matchAll(COMMENT_OR_STRING)) {
      if (found.startsWith("'")) continue;
      const code = body.slice(from, index);
      if (code.trim() !== '') {
        insert(from + code.length - code.trimStart().length, '/* ');
        insert(from + code.trimEnd().length, ' */');
      }
      from = index + found.length;
    }
    insert(body.length - body.slice(from).trimStart().length, '/* ');
    return edits;
  }

  return {
    Script() {
      for (const comment of sourceCode.comments) {
        if (comment.kind !== 'block' || comment.text.indexOf('*/', 2) === comment.text.length - 2) continue;
        const at = { start: comment.start, end: comment.start + 2 };
        report({
          at,
          message: 'Comments do not nest in HANA, so this one ends at the first `*/`. Open a new one there.',
          fix: reopen(comment),
        });
      }
    },
  };
}
