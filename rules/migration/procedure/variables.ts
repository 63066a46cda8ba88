import {
  contains,
  isPlainName,
  quoteName,
  storedName,
  type ColumnReference,
  type Edits,
  type Listeners,
  type RuleContext,
  type Variable,
  type VariableSymbol,
} from '../../../src/plugin';
import type { Progress } from './progress';

/** Words that HANA does not reserve, but reads as something else where a variable would stand. */
const KEYWORDS = /^(?:AND|OR|THEN|LIKE|DO|DEFAULT|CONSTANT|EXIT|HANDLER|BREAK|CONTINUE|CALL|OPEN|CLOSE|FETCH|GO)$/;

/** A name that HANA takes for the variable or parameter `@name`. The same in every file, so that named arguments match. */
export function plainVariableName(name: string): string {
  const isFine = isPlainName(name, 'cloud') && /^\p{L}/u.test(name) && !KEYWORDS.test(name.toUpperCase());
  return isFine ? name : `v_${name.replace(/[^\p{L}\p{N}_]/gu, '_')}`;
}

/** Where only the `@` shows that a statement which is still T-SQL assigns to a variable. */
function needsItsSigil({ parent }: Variable): boolean {
  if (parent?.type === 'TsqlExec') return parent.status !== undefined;
  return parent?.type === 'SelectItem'
    ? parent.assigns !== undefined
    : parent?.type === 'SetItem' || (parent?.type === 'Assignment' && parent.tsql);
}

function isAssignedInTsql(variable: Variable): boolean {
  return variable.access === 'write' && needsItsSigil(variable);
}

export function variables({ sourceCode, semantic, edit, target, report }: RuleContext, progress: Progress): Listeners {
  let namesakes: Map<string, ColumnReference[]> | undefined;

  /** Columns that HANA would take for the variable once it has lost its `@`. */
  function namesakesOf({ name, unit }: VariableSymbol): ColumnReference[] {
    if (!namesakes) {
      namesakes = new Map();
      for (const reference of sourceCode.all('ColumnReference')) {
        if (reference.path.length > 0) continue;
        const key = storedName(reference.column);
        const list = namesakes.get(key) ?? [];
        namesakes.set(key, list);
        list.push(reference);
      }
    }
    return (namesakes.get(name.toUpperCase()) ?? []).filter((reference) => contains(unit, reference));
  }

  function rename(symbol: VariableSymbol, uses: Variable[]): Edits {
    const [first] = uses;
    const isNamed = symbol.declaration?.sigil !== '@';
    const columns =
      isNamed && symbol.declaration
        ? []
        : namesakesOf(symbol).map((reference) => ({ reference, spelling: semantic.spelling(reference.column) }));
    const isTaken = (key: string): boolean =>
      semantic.symbolsOf(symbol.unit).some((other) => other !== symbol && other.name.toUpperCase() === key);
    let name = isNamed ? symbol.name : plainVariableName(symbol.name);
    if (
      !isNamed &&
      name === symbol.name &&
      (isTaken(name.toUpperCase()) || columns.some(({ spelling }) => spelling.status !== 'known'))
    )
      name = `v_${name}`;
    while (!isNamed && name !== symbol.name && isTaken(name.toUpperCase())) name += '_';
    if (!first || (isNamed && !symbol.declaration && !isPlainName(name, target))) return undefined;
    const written = (use: Variable): string => {
      if (isAssignedInTsql(use)) return `@${name}`;
      return use.access === 'read' || use.parent?.type === 'TableReference' ? `:${name}` : name;
    };
    return [
      uses.filter((use) => written(use) !== sourceCode.textOf(use)).map((use) => edit.replace(use, written(use))),
      columns.map(({ reference: { column }, spelling }) =>
        name === symbol.name && spelling.status === 'known' && spelling.name !== storedName(column)
          ? edit.replace(column, quoteName(spelling.name))
          : undefined,
      ),
    ];
  }

  return {
    'Script:exit'() {
      for (const symbol of semantic.units().flatMap((unit) => semantic.symbolsOf(unit))) {
        const uses = symbol.occurrences.filter(({ sigil }) => sigil === '@');
        const at = uses.find((use) => !isAssignedInTsql(use));
        if (!at) continue;
        const isChangedTable = uses.some(
          ({ parent, access }) => parent?.type === 'TableReference' && access === 'write',
        );
        if (isChangedTable && target === 'hana1') {
          report({ at, message: 'HANA 1 cannot change the rows of a table variable. Use a local temporary table.' });
          continue;
        }
        const ready = progress.isDeclared(at) && uses.every((use) => progress.isFramed(use));
        report({
          at,
          message: `A variable has no \`@\` in HANA. It is read as \`:${plainVariableName(symbol.name)}\`.`,
          fix: progress.when(at, () => rename(symbol, uses), ready),
        });
      }
    },
  };
}
