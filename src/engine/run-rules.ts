import type { Target } from '../dialect/targets';
import { append } from '../semantic/memo';
import type { Catalog } from '../semantic/relation';
import { analyze } from '../semantic/semantic';
import type { Node } from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';
import { contains } from '../syntax/traverse';
import { Editor } from './editor';
import { sortedEdits, type Problem, type Severity } from './problem';
import type { Report, Rule } from './rule';

export interface ActiveRule {
  id: string;
  rule: Rule;
  severity: Severity;
  options: Record<string, unknown>;
}

/** All that the result for one text depends on. */
export interface Settings {
  rules: readonly ActiveRule[];
  target: Target;
  catalogs: readonly Catalog[];
  filePath: string;
  /** The user's word that the code comes from SQL Server. */
  fromTsql: boolean;
  /** The user's own functions that take SQL, in add-on code. */
  wrappers?: readonly string[];
}

export function toProblem(
  { id, severity }: ActiveRule,
  { at, message, fix, guess, suggestions }: Report,
  length: number,
): Problem {
  const problem: Problem = { ruleId: id, severity, message, start: at.start, end: at.end };
  if (typeof message !== 'string' || !(at.start >= 0 && at.end >= at.start))
    throw new TypeError('A report needs `at` and `message`.');
  const edits = fix && fix !== 'later' ? sortedEdits(fix, length) : [];
  if (edits.length > 0 || fix === 'later') {
    problem.fix = { kind: guess ? 'unsafe' : 'safe', edits };
    if (guess) problem.message += ` ${guess}`;
  }
  if (suggestions)
    problem.suggestions = suggestions.map((each) => ({ ...each, edits: sortedEdits(each.edits, length) }));
  return problem;
}

export function crashOf({ id }: ActiveRule, error: unknown, { start, end } = { start: 0, end: 0 }): Problem {
  const cause = error instanceof Error ? error.message : String(error);
  return {
    ruleId: id,
    severity: 2,
    fatal: true,
    message: `The rule \`${id}\` failed on this file: ${cause}`,
    start,
    end,
  };
}

/** SAP's pragma silences a rule of its analyzer for the statement that follows. */
function isSuppressed(source: SourceCode, analyzerRule: string, problem: Problem): boolean {
  return source.all('Directive').some((pragma) => {
    if (
      pragma.name !== '@ANALYZERSUPPRESS' ||
      !pragma.args.some((name) => name.toUpperCase().startsWith(`SAP.${analyzerRule}.`))
    )
      return false;
    return contains(
      pragma.parent?.children.find((node) => node.start >= pragma.end && node.type !== 'Directive'),
      problem,
    );
  });
}

function lastDescendant(node: Node): Node {
  let last = node;
  for (let child = last.children.at(-1); child; child = child.children.at(-1)) last = child;
  return last;
}

/** Runs all rules in one traversal. A rule that throws is reported and left out for the rest of the text. */
export function runRules(sourceCode: SourceCode, settings: Settings, fromTsql: boolean): Problem[] {
  const { target, filePath, catalogs } = settings;
  const semantic = analyze(sourceCode, catalogs, fromTsql);
  const edit = new Editor(sourceCode, semantic);
  const problems: Problem[] = [];
  const failed = new Set<ActiveRule>();
  type Listener = { active: ActiveRule; listen: (node: Node) => void };
  const entering = new Map<string, Listener[]>();
  const leaving = new Map<string, Listener[]>();

  for (const active of settings.rules) {
    const { analyzerRule } = active.rule.meta;
    const report = (descriptor: Report): void => {
      const problem = toProblem(active, descriptor, sourceCode.text.length);
      if (!analyzerRule || !isSuppressed(sourceCode, analyzerRule, problem)) problems.push(problem);
    };
    try {
      const listeners = active.rule.create?.({
        sourceCode,
        semantic,
        edit,
        options: active.options,
        target,
        filePath,
        fromTsql,
        report,
      });
      for (const key in listeners) {
        const table = sourceCode.types.has(key) ? entering : key.endsWith(':exit') ? leaving : undefined;
        const listen = table && (listeners as Record<string, Listener['listen'] | undefined>)[key];
        if (listen) append(table, table === leaving ? key.slice(0, -5) : key, { active, listen });
      }
    } catch (error) {
      problems.push(crashOf(active, error));
    }
  }

  const notify = (listeners: Listener[], node: Node): void => {
    for (const { active, listen } of listeners) {
      if (failed.size > 0 && failed.has(active)) continue;
      try {
        listen(node);
      } catch (error) {
        failed.add(active);
        problems.push(crashOf(active, error, { start: node.start, end: node.start }));
      }
    }
  };
  const open: { node: Node; last: Node; listeners: Listener[] }[] = [];
  for (const node of sourceCode.nodes) {
    const { type } = node;
    const onEnter = entering.get(type);
    const onExit = leaving.get(type);
    if (onEnter) notify(onEnter, node);
    if (onExit) open.push({ node, last: lastDescendant(node), listeners: onExit });
    for (let top = open.at(-1); top?.last === node; top = open.at(-1)) {
      open.pop();
      notify(top.listeners, top.node);
    }
  }
  return problems;
}
