import {
  contains,
  withSemicolon,
  type CursorDeclaration,
  type Edits,
  type Listeners,
  type RuleContext,
} from '../../../src/plugin';
import { enclose } from './batches';
import { isDeclaration, standsAlone, type Progress } from './progress';

export function cursors(context: RuleContext, progress: Progress): Listeners {
  const { sourceCode, edit, report } = context;

  /** A cursor's query may read what earlier statements made, so it stays in its place and gets a block of its own. */
  function declare(declaration: CursorDeclaration): Edits {
    const { variable, query, parent } = declaration;
    const siblings = parent && 'statements' in parent ? parent.statements : [];
    const index = siblings.indexOf(declaration);
    const head = edit.rewrite({ start: declaration.start, end: query.start }, 'DECLARE CURSOR ', variable, ' FOR', {
      text: /\s*$/.exec(sourceCode.text.slice(variable.end, query.start))?.[0] ?? ' ',
    });
    const unit = context.semantic.unitOf(declaration);
    const again = sourceCode
      .allIn('CursorDeclaration', unit)
      .find((other) => other.start > declaration.start && other.variable.key === variable.key);
    const uses = sourceCode
      .allIn('Variable', { start: declaration.end, end: again?.start ?? unit.end })
      .filter(({ key, sigil }) => key === variable.key && sigil === '');
    const lastUse = uses.at(-1) ?? declaration;
    const last = siblings.find((sibling) => contains(sibling, lastUse));
    if (!head || !last) return undefined;
    const leads = siblings
      .slice(0, index)
      .every(
        (each) => isDeclaration(each) || (each.type === 'CursorDeclaration' && each.variable.key !== variable.key),
      );
    if (leads) return head;
    return [enclose(context, declaration, last, 'BEGIN', 'END;'), head];
  }

  return {
    CursorDeclaration(declaration) {
      if (!declaration.tsql) return;
      const unit = context.semantic.unitOf(declaration);
      const ready =
        progress.isDeclared(declaration) &&
        !standsAlone(declaration) &&
        !sourceCode.allIn('CursorStatement', unit).some(({ verb }) => verb === 'DEALLOCATE');
      report({
        at: declaration.variable,
        message: 'In HANA this is `DECLARE CURSOR name FOR`, at the top of a block.',
        fix: progress.when(declaration, () => declare(declaration), ready),
      });
    },
    CursorStatement(statement) {
      const { verb, direction } = statement;
      if (verb === 'DEALLOCATE') {
        report({
          at: statement,
          message: 'HANA has no DEALLOCATE. Leave it out.',
          fix: progress.when(statement, () => edit.remove(withSemicolon(statement)), !standsAlone(statement)),
        });
      } else if (direction) {
        const siblings = statement.parent?.children ?? [];
        const before = siblings[siblings.indexOf(statement) - 1];
        const followsOpen =
          before?.type === 'CursorStatement' && before.verb === 'OPEN' && before.cursor.key === statement.cursor.key;
        const { word } = sourceCode.firstToken(direction);
        const isNext =
          (word === 'NEXT' || word === 'FROM' || (word === 'FIRST' && followsOpen)) && statement.into.length > 0;
        const message = isNext
          ? 'In HANA this is `FETCH cursor INTO`.'
          : 'A cursor only moves forward in HANA, and fetches into variables. Read a table variable by index instead.';
        report({ at: direction, message, fix: isNext ? edit.remove(direction) : undefined });
      }
    },
  };
}
