import { storedName, type Identifier, type RuleContext } from '../../src/plugin';
import { isCatalogTable } from '../procedures/table-kinds';

const HDI_DEFINITION = /\.hdb(?:view|index|constraint|migrationtable)$/i;
/** Fewer columns in lower case may be slips. */
const LOWER_CASE_HABIT = 3;

type Context = Pick<RuleContext, 'sourceCode' | 'semantic' | 'filePath'>;

/** What a file shows of whether its author wants unquoted names to be folded to upper case. */
export class FoldingHabits {
  private readonly quotesMixedCase: boolean;
  private readonly foldsColumns: boolean;
  private readonly folded: Set<string>;

  constructor(private readonly context: Context) {
    const { sourceCode } = context;
    const names = sourceCode.all('Identifier');
    const isUpperCase = ({ name }: Identifier): boolean => name === name.toUpperCase();
    const quoted = names.filter((each) => each.quote === 'double' && !isUpperCase(each));
    const bare = names.filter(({ quote }) => quote === 'none');
    const lowerCase = bare.filter(({ role, name }) => role === 'column' && name === name.toLowerCase());
    const readsTableVariable = sourceCode.all('TableReference').some(({ source }) => source.type === 'Variable');
    this.quotesMixedCase = quoted.length > 0;
    this.foldsColumns =
      !quoted.some(({ role }) => role === 'column' || role === 'column-definition') &&
      (readsTableVariable || new Set(lowerCase.map(storedName)).size >= LOWER_CASE_HABIT);
    this.folded = new Set(
      [...names.filter(isUpperCase), ...bare.filter(({ role }) => role === 'column-definition')].map(storedName),
    );
  }

  isDeliberate(identifier: Identifier): boolean {
    const { name, role } = identifier;
    // Generators such as SAP CAP write their definitions without quotes, and mean the names to be folded.
    if (HDI_DEFINITION.test(this.context.filePath) && !this.quotesMixedCase) return true;
    if (this.folded.has(name.toUpperCase()) || (role === 'table' && this.quotesMixedCase)) return true;
    return this.foldsColumns && !/^U_/i.test(name) && !this.seesCatalogTable(identifier);
  }

  private seesCatalogTable(identifier: Identifier): boolean {
    const { semantic } = this.context;
    return semantic
      .sourcesInScope(identifier)
      .some(
        ({ node }) =>
          node.type === 'TableReference' && node.source.type === 'ObjectName' && isCatalogTable(semantic, node.source),
      );
  }
}
