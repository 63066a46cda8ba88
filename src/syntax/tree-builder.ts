import { typeCount, type TypeNumber } from './node-types';
import type { Node, NodeOf, NodeType } from './nodes';
import { objectList } from './object-list';

/** The nodes of a tree in the order of the text. */
export interface NodeList {
  nodes: Node[];
  /** The `typeNumber` of each node. */
  types: number[];
  /** The nodes of each type, by its number. */
  byType: (Node[] | undefined)[];
}

const NO_CHILDREN: readonly Node[] = [];

// What is known of a node while its tree is built. V8 is slow to read a field from objects of many shapes.
const TYPE = 0;
const START = 1;
/** The ordinal of its first descendant, or else its own. The node before that one is its previous sibling. */
const FIRST = 2;
const PARENT = 3;
const DEPTH = 4;
const FACTS = 5;

/** Only one tree is built at a time, so all that are small enough share this. */
const SHARED = new Int32Array(FACTS * 8192);

/** Joins nodes into a tree as they are finished, children first. */
export class TreeBuilder {
  /** The ordinal of the next node. */
  count = 0;
  private readonly nodes = objectList<Node>();
  private facts = SHARED;

  /** The children of the next node: those without a parent that start at `start` or later. `add` must follow. */
  childrenFrom(start: number): readonly Node[] {
    const { count, nodes } = this;
    if (this.facts.length === count * FACTS) this.grow();
    const { facts } = this;
    let first = count;
    let length = 0;
    for (; first > 0 && (facts[(first - 1) * FACTS + START] ?? 0) >= start; length++) {
      facts[(first - 1) * FACTS + PARENT] = count;
      first = facts[(first - 1) * FACTS + FIRST] ?? 0;
    }
    facts[count * FACTS + START] = start;
    facts[count * FACTS + FIRST] = first;
    if (length === 0) return NO_CHILDREN;
    const children = new Array<Node | undefined>(length);
    for (let child = count - 1; length > 0; child = (facts[child * FACTS + FIRST] ?? 0) - 1)
      children[--length] = nodes[child];
    return children as Node[];
  }

  add<T extends NodeType>(type: TypeNumber<T>, node: NodeOf<NoInfer<T>>): NodeOf<T> {
    this.facts[this.count * FACTS + TYPE] = type;
    this.nodes.push(node);
    this.count++;
    return node;
  }

  /** Drops the nodes that have no parent and start at `start` or later. */
  discard(start: number): void {
    const { facts } = this;
    while ((facts[(this.count - 1) * FACTS + START] ?? -1) >= start)
      this.count = facts[(this.count - 1) * FACTS + FIRST] ?? 0;
    this.nodes.length = this.count;
  }

  /** Ends the work, once the root has been added: gives the nodes their parents, and lists them. */
  finish(): NodeList {
    const { count, facts, nodes: byOrdinal } = this;
    const nodes = new Array<Node>(count);
    const types = new Array<number>(count);
    const sizes = new Array<number>(typeCount());
    for (let ordinal = count - 1; ordinal >= 0; ordinal--) {
      const node = byOrdinal[ordinal] as Node;
      let depth = 0;
      if (ordinal < count - 1) {
        const parent = facts[ordinal * FACTS + PARENT] ?? 0;
        node.parent = byOrdinal[parent];
        depth = (facts[parent * FACTS + DEPTH] ?? 0) + 1;
      }
      facts[ordinal * FACTS + DEPTH] = depth;
      // Before a node come its ancestors, and all that was finished before its first descendant.
      const place = (facts[ordinal * FACTS + FIRST] ?? 0) + depth;
      const type = facts[ordinal * FACTS + TYPE] ?? 0;
      nodes[place] = node;
      types[place] = type;
      sizes[type] = (sizes[type] ?? 0) + 1;
    }
    const byType = new Array<Node[] | undefined>(sizes.length);
    for (let place = count - 1; place >= 0; place--) {
      const type = types[place] ?? 0;
      const size = sizes[type] ?? 0;
      (byType[type] ??= new Array<Node>(size))[(sizes[type] = size - 1)] = nodes[place] as Node;
    }
    return { nodes, types, byType };
  }

  private grow(): void {
    const { facts } = this;
    this.facts = new Int32Array(facts.length * 2);
    this.facts.set(facts);
  }
}
