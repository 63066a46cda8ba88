import { analyze, type Semantic } from '../semantic/semantic';
import type { Node } from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';
import { contains } from '../syntax/traverse';
import type { Combined } from './combine';
import { Editor } from './editor';
import type { Problem } from './problem';
import { crashOf, toProblem } from './reports';
import type { ActiveRule, Settings } from './settings';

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

const EXIT = ':exit';

type Listen = (node: Node) => void;

/** What one rule does at one type of node. */
interface Listener {
  active: ActiveRule;
  listen: Listen;
}

/** Listeners by the number of their node group. */
type ListenerTable = (Listener[] | undefined)[];

/** All rules on one text. A rule that throws is reported and left out for the rest of it. */
class Run {
  readonly problems: Problem[] = [];
  private readonly entering: ListenerTable;
  private readonly leaving: ListenerTable;
  private readonly semantic: Semantic;
  private readonly edit: Editor;

  constructor(
    private readonly source: SourceCode,
    private readonly settings: Settings,
    private readonly fromTsql: boolean,
  ) {
    this.semantic = analyze(source, settings.catalogs, fromTsql);
    this.edit = new Editor(source, this.semantic);
    this.entering = new Array<undefined>(source.groups.size);
    this.leaving = new Array<undefined>(source.groups.size);
  }

  add(active: ActiveRule): void {
    const { source, problems } = this;
    const { analyzerRule, needsNodes } = active.rule.meta;
    try {
      if (needsNodes && !needsNodes.some((type) => source.groups.has(type))) return;
      const listeners = active.rule.create?.({
        sourceCode: source,
        semantic: this.semantic,
        edit: this.edit,
        options: active.options,
        target: this.settings.target,
        filePath: this.settings.filePath,
        fromTsql: this.fromTsql,
        report(descriptor) {
          const problem = toProblem(active, descriptor, source.text.length);
          if (!analyzerRule || !isSuppressed(source, analyzerRule, problem)) problems.push(problem);
        },
      });
      if (listeners) this.register(active, listeners);
    } catch (error) {
      problems.push(crashOf(active, error));
    }
  }

  traverse(): void {
    const { entering, leaving } = this;
    const { nodes, groupNumbers } = this.source;
    const open: { node: Node; last: Node; listeners: Listener[] }[] = [];
    let ordinal = 0;
    for (const node of nodes) {
      const number = groupNumbers[ordinal++] ?? 0;
      const onEnter = entering[number];
      const onExit = leaving[number];
      if (onEnter) this.notify(onEnter, node);
      if (onExit) open.push({ node, last: lastDescendant(node), listeners: onExit });
      if (open.length === 0) continue;
      for (let top = open.at(-1); top?.last === node; top = open.at(-1)) {
        open.pop();
        this.notify(top.listeners, top.node);
      }
    }
  }

  private register(active: ActiveRule, listeners: Combined): void {
    for (const key in listeners) {
      if (key === ':parts') for (const part of listeners[key] ?? []) this.register(active, part);
      const isExit = key.endsWith(EXIT);
      const group = this.source.groups.get(isExit ? key.slice(0, -EXIT.length) : key);
      const listen = group && (listeners as Record<string, Listen | undefined>)[key];
      if (listen) ((isExit ? this.leaving : this.entering)[group.number] ??= []).push({ active, listen });
    }
  }

  private notify(listeners: readonly Listener[], node: Node): void {
    for (const listener of listeners) {
      const { listen } = listener;
      try {
        listen(node);
      } catch (error) {
        this.drop(listener.active);
        this.problems.push(crashOf(listener.active, error, { start: node.start, end: node.start }));
      }
    }
  }

  private drop(active: ActiveRule): void {
    for (const listener of [...this.entering, ...this.leaving].flatMap((listeners) => listeners ?? []))
      if (listener.active === active) listener.listen = () => undefined;
  }
}

/** Runs all rules in one traversal. */
export function runRules(source: SourceCode, settings: Settings, fromTsql: boolean): Problem[] {
  const run = new Run(source, settings, fromTsql);
  for (const active of settings.rules) run.add(active);
  run.traverse();
  return run.problems;
}
