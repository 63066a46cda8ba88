import type { Span } from '../tokens';
import type { Expression, ExpressionPart } from './expressions';
import type { QueryPart } from './queries';
import type { Statement, StatementPart } from './statements';

export type * from './expressions';
export type * from './queries';
export type * from './statements';

export interface BaseNode extends Span {
  /** Undefined for the `Script`. */
  parent: Node | undefined;
  /** In the order of the text. */
  children: readonly Node[];
  /** @internal The nodes of a tree are numbered from 0, children first. */
  ordinal: number;
}

export type Node = Expression | ExpressionPart | QueryPart | Statement | StatementPart;

export type NodeType = Node['type'];

export type NodeOf<T extends NodeType> = Extract<Node, { type: T }>;
