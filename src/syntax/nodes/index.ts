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
  /** @internal Its place in `SourceCode.nodes`. */
  ordinal: number;
}

export type Node = Expression | ExpressionPart | QueryPart | Statement | StatementPart;

export type NodeType = Node['type'];

export type NodeOf<T extends NodeType> = Extract<Node, { type: T }>;
