import type { Expression, Handler, Node, Statement } from '../syntax/nodes';
import type { Unit } from './variables';

/** One point in the run of a routine, a block or a fragment. */
export interface Step {
  /** The simple statement or the condition that runs here. Undefined where paths only meet. */
  node?: Node;
  /** What is known on entering a branch or leaving a loop. */
  assumes?: { condition: Expression; holds: boolean };
  next: Step[];
  previous: Step[];
}

export interface ControlFlow {
  entry: Step;
  exit: Step;
  /** In the order of the text. */
  steps: Step[];
}

interface Surroundings {
  /** Where an error leads. */
  handlers: { entry: Step; resume?: Step }[];
  loop?: { head: Step; after: Step };
}

function link(from: Step | undefined, to: Step): void {
  from?.next.push(to);
  if (from) to.previous.push(from);
}

class Builder {
  readonly steps: Step[] = [];
  readonly entry = this.junction();
  readonly exit: Step = { next: [], previous: [] };

  junction(...from: (Step | undefined)[]): Step {
    const step: Step = { next: [], previous: [] };
    this.steps.push(step);
    for (const each of from) link(each, step);
    return step;
  }

  /** Adds a step that may fail. Returns the point after it; undefined stands for a point that is never reached. */
  run(node: Node, from: Step | undefined, { handlers }: Surroundings): Step {
    const step = this.junction(from);
    step.node = node;
    if (handlers.length === 0) return step;
    const after = this.junction(step);
    for (const { entry, resume } of handlers) {
      link(from, entry);
      link(resume, after);
    }
    return after;
  }

  assume(from: Step, condition: Expression | undefined, holds: boolean): Step {
    const step = this.junction(from);
    if (condition) step.assumes = { condition, holds };
    return step;
  }

  sequence(statements: readonly Statement[], from: Step | undefined, around: Surroundings): Step | undefined {
    let current = from;
    let inner = around;
    const exits: (Step | undefined)[] = [];
    for (const statement of statements) {
      if (statement.type === 'Handler') inner = this.handler(statement, around, inner, exits);
      else current = this.statement(statement, current, inner);
    }
    return exits.length > 0 ? this.junction(current, ...exits) : current;
  }

  private handler(
    handler: Handler,
    outer: Surroundings,
    inner: Surroundings,
    exits: (Step | undefined)[],
  ): Surroundings {
    const entry = this.junction();
    const end = this.statement(handler.action, entry, outer);
    if (handler.kind === 'EXIT') exits.push(end);
    return {
      ...inner,
      handlers: [...inner.handlers, { entry, resume: handler.kind === 'CONTINUE' ? end : undefined }],
    };
  }

  private choice(
    branches: { condition?: Expression; isElse: boolean; statements: Statement[] }[],
    from: Step | undefined,
    around: Surroundings,
  ): Step {
    let pending = from;
    const ends = branches.map(({ condition, isElse, statements }) => {
      const test = condition ? this.run(condition, pending, around) : this.junction(pending);
      pending = isElse ? undefined : this.assume(test, condition, false);
      return this.sequence(statements, this.assume(test, condition, true), around);
    });
    const after = this.junction(pending);
    for (const end of ends) link(end, after);
    return after;
  }

  private loop(
    head: Step,
    test: Step,
    condition: Expression | undefined,
    ends: boolean,
    statements: Statement[],
    around: Surroundings,
  ): Step {
    const after: Step = { next: [], previous: [] };
    if (ends) link(this.assume(test, condition, false), after);
    link(this.sequence(statements, this.assume(test, condition, true), { ...around, loop: { head, after } }), head);
    this.steps.push(after);
    return after;
  }

  private statement(node: Statement, from: Step | undefined, around: Surroundings): Step | undefined {
    switch (node.type) {
      case 'Block':
        return this.sequence(node.body.statements, from, around);
      case 'If':
        return this.choice(
          node.branches.map(({ condition, keyword, body }) => ({
            condition,
            isElse: keyword === 'ELSE',
            statements: body.statements,
          })),
          from,
          around,
        );
      case 'TsqlIf': {
        const otherwise = { isElse: true, statements: node.alternate ? [node.alternate] : [] };
        return this.choice(
          [{ condition: node.condition, isElse: false, statements: [node.consequent] }, otherwise],
          from,
          around,
        );
      }
      case 'TsqlWhile': {
        const head = this.junction(from);
        return this.loop(head, this.run(node.condition, head, around), node.condition, true, [node.body], around);
      }
      case 'Loop': {
        let before = from;
        for (const operand of [...(node.cursor ? [node.cursor] : []), ...node.operands])
          before = this.run(operand, before, around);
        const head = this.junction(before);
        const each = node.condition ?? node.variable;
        return this.loop(
          head,
          each ? this.run(each, head, around) : head,
          node.condition,
          node.kind !== 'LOOP',
          node.body.statements,
          around,
        );
      }
      case 'TsqlTry': {
        const entry = this.junction();
        const end = this.sequence(node.body.statements, from, { ...around, handlers: [{ entry }] });
        return this.junction(end, this.sequence(node.handler.statements, entry, around));
      }
      case 'Jump':
        if (around.loop) link(from, node.verb === 'BREAK' ? around.loop.after : around.loop.head);
        return undefined;
      case 'Return':
        link(this.run(node, from, around), this.exit);
        return undefined;
      case 'Signal': {
        const after = this.run(node, from, around);
        return around.handlers.some(({ resume }) => resume) ? after : undefined;
      }
      case 'Routine':
      case 'DoBlock':
        return from;
      default:
        return this.run(node, from, around);
    }
  }
}

/** The statements that a unit runs, with those between `AS` and `BEGIN`. */
export function statementsOf(unit: Unit): Statement[] {
  if (unit.type === 'Batch') return unit.statements;
  const inside = unit.body?.type === 'Block' ? unit.body.body.statements : (unit.body?.statements ?? []);
  return unit.type === 'Routine' ? [...unit.declarations, ...inside] : inside;
}

export function controlFlow(unit: Unit): ControlFlow {
  const builder = new Builder();
  const { entry, exit, steps } = builder;
  link(builder.sequence(statementsOf(unit), entry, { handlers: [] }), exit);
  steps.push(exit);
  return { entry, exit, steps };
}
