import type { Span } from '../../syntax/tokens';
import { querySites, type QuerySite } from '../evaluate';
import type { KnownCall } from './calls';
import { Lowering } from './lowering';
import type { HostLanguage, HostNode } from './nodes';

/** A wrapper may call a wrapper, down to this depth. */
const MAX_WRAPPING = 3;

export interface HostQueries {
  sites: QuerySite[];
  /** Whether the code at an offset runs on another server too. */
  isShared: (offset: number) => boolean;
}

/** Finds the calls that take SQL. A routine that hands a parameter to one of them is such a call too. */
export function hostQueries(
  text: string,
  language: HostLanguage,
  root: HostNode,
  known: ReadonlyMap<string, KnownCall>,
): HostQueries {
  const calls = new Map(known);
  for (let depth = 0; ; depth++) {
    const { program, hanaOnly, testsServer } = new Lowering(text, language, calls, root);
    const before = calls.size;
    const sites = querySites(program).filter(({ variants: [only, second], isAmbiguous }) => {
      const [piece, next] = only?.pieces ?? [];
      const parameter = !second && !next && piece?.kind === 'hole' ? piece.parameter : undefined;
      if (!parameter?.routine) return true;
      if (!calls.has(parameter.routine)) calls.set(parameter.routine, { argument: parameter.index, isAmbiguous });
      return false;
    });
    const covers = (offset: number) => (span: Span) => span.start <= offset && offset <= span.end;
    if (calls.size === before || depth === MAX_WRAPPING)
      return { sites, isShared: (offset) => testsServer && !hanaOnly.some(covers(offset)) };
  }
}
