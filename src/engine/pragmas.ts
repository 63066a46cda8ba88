import type { Node } from '../syntax/nodes';
import { firstEndingAfter } from '../syntax/search';
import type { SourceCode } from '../syntax/source-code';
import type { Span } from '../syntax/tokens';
import { contains } from '../syntax/traverse';

/** Whether one of the pragmas right before a statement names the rule. */
function followsPragma(siblings: readonly Node[], index: number, analyzerRule: string): boolean {
  const namesRule = (name: string): boolean => name.toUpperCase().startsWith(`SAP.${analyzerRule}.`);
  for (let pragma = siblings[--index]; pragma?.type === 'Directive'; pragma = siblings[--index])
    if (pragma.name === '@ANALYZERSUPPRESS' && pragma.args.some(namesRule)) return true;
  return false;
}

/** SAP's pragma silences a rule of its analyzer for the statement that follows. */
export function isSuppressed(source: SourceCode, analyzerRule: string, at: Span): boolean {
  if (source.all('Directive').length === 0) return false;
  for (let { children } = source.root; ;) {
    const index = firstEndingAfter(children, at.start);
    const holder = children[index];
    if (!holder || !contains(holder, at)) return false;
    if (followsPragma(children, index, analyzerRule)) return true;
    ({ children } = holder);
  }
}
