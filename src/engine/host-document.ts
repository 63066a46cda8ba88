import type { Fragment } from '../embedded/fragment';
import { knownCalls, mayHoldCalls, type KnownCall } from '../embedded/host/calls';
import { hostLanguageOf, isHostFile } from '../embedded/host/languages';
import type { HostLanguage } from '../embedded/host/nodes';
import { hostQueries, type HostQueries } from '../embedded/host/queries';
import { TextLines } from '../syntax/text-lines';
import { applyDisableComments } from './disable-comments';
import type { Document, Language } from './document';
import { FILE_ERROR, type Problem } from './problem';
import type { HostCall, HostStatement } from './rule';
import type { Settings } from './settings';
import { crashOf, toProblem } from './reports';
import { EmbeddedSql, sql } from './sql-document';

const SHARED =
  'The file tests for the server, and this query is outside the HANA branch: the fix assumes that only HANA runs it.';

function statementOf(fragment: Fragment): HostStatement {
  return {
    keyword: fragment.tree.tokens.find(({ kind }) => kind === 'word')?.text.toUpperCase() ?? '',
    values: fragment.holes().map(({ start, end, isQuoted, origin }) => ({ start, end, isQuoted, origin })),
  };
}

function callsOf({ sites }: HostQueries, embedded: EmbeddedSql): HostCall[] {
  const statements = new Map(sites.map((site) => [site, [] as HostStatement[]]));
  for (const { site, fragment } of embedded.statements) statements.get(site)?.push(statementOf(fragment));
  return [...statements].flatMap(([{ call, inLoop, isAmbiguous, variants, start, end }, own]) =>
    isAmbiguous && own.length === 0
      ? []
      : [{ name: call, inLoop, isUnread: variants.length > 0 && own.length === 0, statements: own, start, end }],
  );
}

function runHostRules(text: string, calls: readonly HostCall[], { rules, target, filePath }: Settings): Problem[] {
  const problems: Problem[] = [];
  for (const active of rules) {
    try {
      const listeners = active.rule.createForHost?.({
        text,
        target,
        filePath,
        options: active.options,
        report: (report) => problems.push(toProblem(active, report, text.length)),
      });
      for (const call of listeners ? calls : []) listeners?.Call?.(call);
    } catch (error) {
      problems.push(crashOf(active, error));
    }
  }
  // Several calls may share the text that a report points at.
  return [...new Map(problems.map((problem) => [`${problem.ruleId} ${problem.start}`, problem])).values()];
}

/** Double quotes work on SQL Server too. Any other change to a query that both servers run is a guess. */
function guarded(problem: Problem, lines: TextLines, { isShared }: HostQueries): Problem {
  const bare = (text: string): string => text.replace(/["\\[\]]/g, '').toUpperCase();
  const { fix } = problem;
  if (
    fix?.kind !== 'safe' ||
    !fix.edits.some((edit) => isShared(edit.start) && bare(edit.text) !== bare(lines.textOf(edit)))
  )
    return problem;
  return { ...problem, message: `${problem.message} ${SHARED}`, fix: { ...fix, kind: 'unsafe' } };
}

function hostDocument(
  text: string,
  settings: Settings,
  language: HostLanguage,
  calls: Map<string, KnownCall>,
): Document {
  const lines = new TextLines(text);
  const { root, comments, faults } = language.read(text);
  const queries = hostQueries(text, language, root, calls);
  const embedded = new EmbeddedSql(queries.sites, text.length, settings);
  return {
    lines,
    comments,
    faults: () => faults.length + embedded.faults(),
    isBetweenTokens: () => false,
    holdsTsql: () => false,
    problems(fromTsql) {
      const found = embedded.problems(fromTsql).map((problem) => guarded(problem, lines, queries));
      const problems = found.concat(runHostRules(text, callsOf(queries, embedded), settings));
      const unread = faults.find((fault) => mayHoldCalls(lines.textOf(fault), calls));
      const kept = applyDisableComments(lines, comments, problems, settings.rules);
      if (!unread) return kept;
      const message = `From here the file could not be read as ${language.name}, so queries may have been missed.`;
      return [...kept, { ruleId: FILE_ERROR, severity: 1, message, start: unread.start, end: unread.start }];
    },
  };
}

const withoutQueries: Language = (text) => ({
  lines: new TextLines(text),
  comments: [],
  faults: () => 0,
  isBetweenTokens: () => false,
  holdsTsql: () => false,
  problems: () => [],
});

/** The language of a file, by its extension. Whatever is not add-on code is SQL. */
export async function languageOf(text: string, { filePath, wrappers = [] }: Settings): Promise<Language> {
  if (!isHostFile(filePath)) return sql;
  const calls = knownCalls(wrappers);
  if (!mayHoldCalls(text, calls)) return withoutQueries;
  const language = await hostLanguageOf(filePath);
  return (each, settings) => hostDocument(each, settings, language, calls);
}
