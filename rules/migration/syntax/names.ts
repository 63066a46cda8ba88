import {
  isPlainName,
  quoteName,
  storedName,
  writeName,
  type ColumnReference,
  type Identifier,
  type Listeners,
  type ObjectName,
  type RuleContext,
  type Semantic,
  type Span,
  type Star,
} from '../../../src/plugin';
import { declaresSharedColumn } from '../../names/shared-columns';

/** The name as the migration writes it. */
export function migratedName(semantic: Semantic, identifier: Identifier): string {
  const { name, role } = identifier;
  const spelling = semantic.spelling(identifier);
  if (spelling.status === 'known') return role === 'column' ? quoteName(spelling.name) : writeName(spelling.name);
  const stored = storedName(identifier);
  // Another file that writes this column without quotes must find it, so it is folded as that one will be.
  const isShared = spelling.status === 'unresolved' ? role === 'column' : declaresSharedColumn(identifier);
  if (isShared && /^[a-z_][a-z\d_]*$/.test(name))
    return isPlainName(name, 'cloud') ? name : quoteName(name.toUpperCase());
  return role.startsWith('column') ? quoteName(stored) : writeName(stored);
}

function isDefaultSchema(part: Identifier | undefined): boolean {
  return part === undefined || part.name.toUpperCase() === 'DBO';
}

/** Brackets, aliases in single quotes, and SQL Server's schemas. */
export function names({ sourceCode, semantic, edit, fromTsql, report }: RuleContext): Listeners {
  function checkPath(node: ObjectName | ColumnReference | Star, schemas: (Identifier | undefined)[], next: Span): void {
    const last = schemas.at(-1);
    if (schemas.length === 0 || (last?.quote === 'double' && last.name !== 'dbo')) return;
    if (!isDefaultSchema(last) && !(fromTsql && schemas.length > 1 && node.type === 'ObjectName')) return;
    const named = schemas.slice(0, -1).filter((part) => part !== undefined);
    const [database, beyond] = named;
    const at = { start: node.start, end: next.start };
    if (beyond) {
      report({ at, message: 'HANA has no linked servers. Create a virtual table on a remote source.' });
    } else if (!isDefaultSchema(last)) {
      report({ at, message: 'HANA has no schemas inside a database. Keep one of the two names as the schema.' });
    } else if (database && /^(?:tempdb|master)$/i.test(database.name)) {
      report({
        at,
        message: `HANA has no \`${database.name}\`. Leave it out.`,
        fix: edit.rewrite(at),
        guess: 'The fix assumes the current schema.',
      });
    } else if (database) {
      report({
        at,
        message: `A database becomes a schema in HANA. Write \`${database.name}.\` alone.`,
        fix: edit.rewrite(at, database, '.'),
      });
    } else report({ at, message: 'HANA has no schema `dbo`. Leave it out.', fix: edit.rewrite(at) });
  }

  function checkColumnPath(node: ColumnReference | Star): void {
    const table = node.path.length > 1 ? node.path.at(-1) : undefined;
    if (table) checkPath(node, node.path.slice(0, -1), table);
  }

  return {
    Identifier(identifier) {
      const { quote, role } = identifier;
      if ((quote !== 'bracket' && quote !== 'single') || (role === 'schema' && isDefaultSchema(identifier))) return;
      const name = migratedName(semantic, identifier);
      const problem =
        quote === 'bracket' ? 'HANA has no names in square brackets.' : 'In HANA an alias is a name, not a string.';
      // HANA has no empty name either.
      report({
        at: identifier,
        message: `${problem} Write ${name}.`,
        fix: edit.replace(identifier, identifier.name === '' ? '" "' : name),
      });
    },
    DataType({ nameSpan, name }) {
      if (name === 'NAMED' || sourceCode.text[nameSpan.start] !== '[') return;
      const bare = sourceCode.textOf(nameSpan).slice(1, -1);
      report({
        at: nameSpan,
        message: `HANA has no types in square brackets. Write \`${bare}\`.`,
        fix: edit.replace(nameSpan, bare),
      });
    },
    ObjectName(node) {
      checkPath(node, node.path, node.name);
    },
    ColumnReference: checkColumnPath,
    Star: checkColumnPath,
  };
}
