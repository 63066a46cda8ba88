import { querySites, type QuerySite } from '../embedded/evaluate';
import { Fragment } from '../embedded/fragment';
import { dynamicSqlProgram } from '../embedded/sqlscript';
import { lazy } from '../semantic/memo';
import { holdsTsql } from '../semantic/tsql-evidence';
import { parse, type Tree } from '../syntax/parse';
import { SourceCode } from '../syntax/source-code';
import { HOLE } from '../syntax/tokens';
import { keepsComments, spaced } from './apply-fixes';
import { applyDisableComments } from './disable-comments';
import { isOutsideOf, type Document, type Language } from './document';
import type { Edit } from './editor';
import { sortedEdits, type Problem } from './problem';
import { runRules } from './run-rules';
import type { Settings } from './settings';

/** SQL in a string that is itself in a string is read too, down to this depth. */
const MAX_EMBEDDING = 3;

/** The SQL that a text hands to calls, linted and mapped back to that text. */
export class EmbeddedSql {
  readonly statements: { site: QuerySite; fragment: Fragment; document: Document }[] = [];

  constructor(
    sites: readonly QuerySite[],
    private readonly hostLength: number,
    settings: Settings,
    depth = 0,
  ) {
    const partial = lazy(() => ({
      ...settings,
      rules: settings.rules.filter(({ rule }) => !rule.meta.needsWholeStatement),
    }));
    for (const site of sites) {
      for (const variant of site.variants) {
        const fragment = Fragment.of(variant, settings.target === 'cloud', site.isAmbiguous);
        if (fragment)
          this.statements.push({
            site,
            fragment,
            document: sqlDocument(fragment.tree, fragment.isWhole ? settings : partial(), depth + 1),
          });
      }
    }
  }

  faults(): number {
    // A fix may make variants equal, or a string into SQL, so each call counts once.
    return new Set(this.statements.filter(({ document }) => document.faults() > 0).map(({ site }) => site)).size;
  }

  problems(fromTsql: boolean): Problem[] {
    const found = new Map<string, { problem: Problem; piece: number; votes: number }>();
    /** How many of the statements that parse use each piece. */
    const users = new Map<number, number>();
    for (const { fragment, document } of this.statements) {
      const vote = Number(document.faults() === 0);
      for (const piece of fragment.pieceIds()) users.set(piece, (users.get(piece) ?? 0) + vote);
      for (const problem of document.problems(fromTsql || document.holdsTsql())) {
        const moved = this.moved(problem, fragment, document);
        const key = `${moved.ruleId} ${moved.start}`;
        const known = found.get(key) ?? { problem: moved, piece: fragment.pieceIdAt(problem.start), votes: 0 };
        found.set(key, known);
        if (JSON.stringify(known.problem.fix) === JSON.stringify(moved.fix)) known.votes += vote;
        else known.problem.fix = undefined;
      }
    }
    // A literal that several statements share is fixed only as all of them want it.
    return [...found.values()].map(({ problem, piece, votes }) =>
      votes < (users.get(piece) ?? 0) ? { ...problem, fix: undefined } : problem,
    );
  }

  private moved(problem: Problem, fragment: Fragment, document: Document): Problem {
    const translate = (edits: Edit[]): Edit[] => {
      const changes = spaced(document, edits).map((edit) => fragment.translate(edit));
      const flat = changes.flatMap((each) => each ?? []).sort((a, b) => a.start - b.start || a.end - b.end);
      // A literal that the statement uses twice cannot take an edit for each use.
      const overlaps = flat.some((edit, index) => edit.start < (flat[index - 1]?.end ?? 0));
      return changes.includes(undefined) || overlaps ? [] : sortedEdits(flat, this.hostLength);
    };
    const { fix } = problem;
    const edits = fix && keepsComments(document, fix) ? translate(fix.edits) : [];
    return {
      ...problem,
      ...fragment.locate(problem),
      message: problem.message.replaceAll(HOLE, '…'),
      fix: fix && (edits.length > 0 || fix.edits.length === 0) ? { kind: fix.kind, edits } : undefined,
      suggestions: problem.suggestions
        ?.map((each) => ({ ...each, edits: translate(each.edits) }))
        .filter((each) => each.edits.length > 0),
    };
  }
}

function sqlDocument(tree: Tree, settings: Settings, depth: number): Document {
  const source = new SourceCode(tree);
  const embedded = lazy(() => {
    const program = depth < MAX_EMBEDDING ? dynamicSqlProgram(source) : [];
    return program.length > 0 ? new EmbeddedSql(querySites(program), tree.text.length, settings, depth) : undefined;
  });
  return {
    lines: source,
    comments: source.comments,
    faults: () => source.syntaxProblems.length + (embedded()?.faults() ?? 0),
    isBetweenTokens: (offset) => isOutsideOf(source.tokens, offset) && isOutsideOf(source.comments, offset),
    holdsTsql: lazy(() => holdsTsql(source)),
    problems(fromTsql) {
      const own = runRules(source, settings, fromTsql);
      const inner = embedded()?.problems(fromTsql);
      return applyDisableComments(source, source.comments, inner ? own.concat(inner) : own, settings.rules);
    },
  };
}

export const sql: Language = (text, settings) => sqlDocument(parse(text, settings.target === 'cloud'), settings, 0);
