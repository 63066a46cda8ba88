// The two jobs of node-sql-parser: to recognise other databases' SQL, and to give plugins its AST.
import { load } from '../packages/load';
import type { Token } from './tokens';

export type Dialect = 'PostgreSQL' | 'MySQL' | 'TransactSQL';

const BUILDS = {
  PostgreSQL: 'node-sql-parser/build/postgresql',
  MySQL: 'node-sql-parser/build/mysql',
  TransactSQL: 'node-sql-parser/build/transactsql',
} as const;

// Its time grows exponentially with the depth of a statement.
const MAX_LENGTH = 10_000;
const MAX_TOKENS = 500;
const MAX_DEPTH = 3;

function isSmall(tokens: readonly Token[]): boolean {
  let depth = 0;
  return (
    tokens.length <= MAX_TOKENS &&
    tokens.every(({ word }) => {
      if (word === '(' || word === 'CASE') depth++;
      else if (word === ')' || word === 'END') depth = Math.max(depth - 1, 0);
      return depth <= MAX_DEPTH;
    })
  );
}

/** The first of the dialects that reads one statement, with its AST. */
export function readAs(
  dialects: readonly Dialect[],
  text: string,
  tokens: readonly Token[],
): { dialect: Dialect; ast: Record<string, unknown> } | undefined {
  const statement = text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
  for (const dialect of statement.length <= MAX_LENGTH && isSmall(tokens) ? dialects : []) {
    try {
      const [ast, second] = [new (load(BUILDS[dialect]).Parser)().astify(statement, { database: dialect })].flat();
      // What it cannot place, it takes for a list of variables and values, which has no type.
      if (ast && !second && 'type' in ast) return { dialect, ast: { ...ast } };
    } catch {
      // It is not this dialect.
    }
  }
  return undefined;
}
