import { closest, defineRule, isPlainName, isReserved, quoteName, TARGET_NAMES, type Target } from '../../src/plugin';

function faultOf(name: string, target: Target): string {
  if (isReserved(name.toUpperCase(), target)) return `is a reserved word in ${TARGET_NAMES[target]}`;
  return /^\d/.test(name) ? 'starts with a digit' : `has \`${name.includes('::') ? '::' : '@'}\` in it`;
}

export default defineRule({
  meta: {
    description: 'Quote names that start with a digit, hold special characters or are reserved words.',
    reason: `Without quotes a name has only letters, digits and underscores, and starts with a letter. That rules out
      Business One's user tables and HDI's namespaces. Which words are reserved depends on the target.`,
    guide: '5',
    preset: 'error',
    fixes: ['safe'],
    examples: {
      bad: [
        { code: 'SELECT "Code" FROM @ROUTES', fixed: 'SELECT "Code" FROM "@ROUTES"' },
        { code: 'CREATE TABLE T (ROW INT)', fixed: 'CREATE TABLE T ("ROW" INT)', target: 'cloud' },
      ],
      good: ['SELECT "Code" FROM "@ROUTES"'],
    },
  },
  create: ({ semantic, edit, target, report }) => ({
    Identifier(identifier) {
      const { name, quote, role, parent } = identifier;
      if (quote !== 'none' || role === 'member' || isPlainName(name, target)) return;
      if (parent?.parent?.type === 'FunctionCall' && role === 'routine' && /^[a-z_]+$/i.test(name)) return;
      if (role === 'column' && /^(?:NEXTVAL|CURRVAL|ROWID)$/i.test(name)) return;
      if (parent?.type === 'ColumnReference' && semantic.column(parent).kind === 'variable') return;
      const spelling = semantic.spelling(identifier);
      const keepsCase = name.includes('::') || (role.startsWith('column') && name !== name.toLowerCase());
      const right = quoteName('name' in spelling ? spelling.name : keepsCase ? name : name.toUpperCase());
      report({
        at: identifier,
        message: `\`${name}\` ${faultOf(name, target)}. Write ${right}.`,
        fix: edit.replace(identifier, right),
      });
    },
    Variable(variable) {
      const { access, sigil, key, name, start, end } = variable;
      if (access !== 'declare' || sigil !== '' || end - start !== name.length || !isReserved(key, target)) return;
      const symbol = semantic.symbolOf(variable);
      if (!symbol) return;
      const bareUses = semantic
        .accessesIn(closest(variable, 'Routine', 'DoBlock', 'Script') ?? variable)
        .filter((use) => use.symbol === symbol);
      const quoted = quoteName(key);
      const fix = [
        ...symbol.occurrences.map((each) => edit.replace(each, each.sigil + quoted)),
        ...bareUses.map(({ node }) =>
          node.type === 'ColumnReference' ? edit.replace(node.path[0] ?? node.column, quoted) : undefined,
        ),
      ];
      report({ at: variable, message: `\`${name}\` ${faultOf(name, target)}. Rename it, or write ${quoted}.`, fix });
    },
  }),
});
