import { analyze, type Semantic } from '../semantic/semantic';
import { typeNumber } from '../syntax/node-types';
import type { Node } from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';
import type { Combined } from './combine';
import { Editor } from './editor';
import { isSuppressed } from './pragmas';
import type { Problem } from './problem';
import { crashOf, toProblem } from './reports';
import type { ActiveRule, Settings } from './settings';

function lastDescendant(node: Node): Node {
  let last = node;
  for (let child = last.children.at(-1); child; child = child.children.at(-1)) last = child;
  return last;
}

type Listen = (node: Node) => void;

/** What one rule does at one type of node. */
interface Listener {
  active: ActiveRule;
  listen: Listen;
  /** The listener of a later rule, at the same type. */
  next: Listener | undefined;
}

/** The first listener for each `typeNumber`. */
type ListenerTable = (Listener | undefined)[];

function append(table: ListenerTable, type: number, listener: Listener): void {
  let last = table[type];
  while (last?.next) last = last.next;
  if (last) last.next = listener;
  else table[type] = listener;
}

const EXIT = ':exit';
const keys = new Map<string, { type: number; isExit: boolean }>();

/** What a key such as `Select:exit` listens to. */
function meaningOf(key: string): { type: number; isExit: boolean } {
  let meaning = keys.get(key);
  if (!meaning) {
    const isExit = key.endsWith(EXIT);
    keys.set(key, (meaning = { type: typeNumber(isExit ? key.slice(0, -EXIT.length) : key), isExit }));
  }
  return meaning;
}

/** A rule that runs on SQL, with what is asked of it for each text. */
interface Prepared {
  active: ActiveRule;
  analyzerRule: string | undefined;
  neededTypes: number[] | undefined;
}

const prepared = new WeakMap<readonly ActiveRule[], Prepared[]>();

function prepare(rules: readonly ActiveRule[]): Prepared[] {
  let found = prepared.get(rules);
  if (!found) {
    found = rules.map((active) => {
      const { analyzerRule, needsNodes } = active.rule.meta;
      return { active, analyzerRule, neededTypes: Array.isArray(needsNodes) ? needsNodes.map(typeNumber) : undefined };
    });
    prepared.set(rules, found);
  }
  return found;
}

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
    this.entering = new Array<undefined>(source.list.byType.length);
    this.leaving = new Array<undefined>(source.list.byType.length);
  }

  hasAny(types: readonly number[]): boolean {
    const { byType } = this.source.list;
    for (const type of types) if (byType[type]) return true;
    return false;
  }

  add({ active, analyzerRule }: Prepared): void {
    const { source, problems } = this;
    try {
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
    const { nodes, types } = this.source.list;
    const open: { node: Node; last: Node; first: Listener }[] = [];
    let place = 0;
    for (const node of nodes) {
      const type = types[place++] ?? 0;
      const onEnter = entering[type];
      const onExit = leaving[type];
      if (onEnter) this.notify(onEnter, node);
      if (onExit) open.push({ node, last: lastDescendant(node), first: onExit });
      if (open.length === 0) continue;
      for (let top = open.at(-1); top?.last === node; top = open.at(-1)) {
        open.pop();
        this.notify(top.first, top.node);
      }
    }
  }

  private register(active: ActiveRule, listeners: Combined): void {
    for (const key in listeners) {
      if (key === ':parts') for (const part of listeners[key] ?? []) this.register(active, part);
      const { type, isExit } = meaningOf(key);
      const listen = this.source.list.byType[type] && (listeners as Record<string, Listen | undefined>)[key];
      if (listen) append(isExit ? this.leaving : this.entering, type, { active, listen, next: undefined });
    }
  }

  private notify(first: Listener, node: Node): void {
    for (let listener: Listener | undefined = first; listener; listener = listener.next) {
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
    for (const first of [...this.entering, ...this.leaving])
      for (let listener = first; listener; listener = listener.next)
        if (listener.active === active) listener.listen = () => undefined;
  }
}

/** Runs all rules in one traversal. */
export function runRules(source: SourceCode, settings: Settings, fromTsql: boolean): Problem[] {
  const run = new Run(source, settings, fromTsql);
  for (const rule of prepare(settings.rules)) if (!rule.neededTypes || run.hasAny(rule.neededTypes)) run.add(rule);
  run.traverse();
  return run.problems;
}
