import { precedenceOf } from '../syntax/grammar/expressions';
import { tokenize } from '../syntax/lexer';
import type { Expression, Node } from '../syntax/nodes';
import { PRECEDENCE } from '../syntax/parser';

const ATOM = 99;
const OPERATOR = /^(?:[-+*/=<>]|\|\||<>|[<>]=|AND|OR|IS|LIKE_REGEXPR)$/;

export interface Template {
  /** Text, and the arguments with the precedence that each must have to stand there without parentheses. */
  parts: (string | { argument: number; minimum: number })[];
  precedence: number;
}

const compiled = new Map<string, Template>();

/** Reads SQL in which `$1`, `$2` and so on stand for arguments. */
export function compile(text: string): Template {
  const known = compiled.get(text);
  if (known) return known;
  const { tokens } = tokenize(text);
  const template: Template = { parts: [], precedence: ATOM };
  const binding = (word = ''): number => (OPERATOR.test(word) ? precedenceOf(word) : 0);
  let depth = 0;
  let copied = 0;
  tokens.forEach(({ word, kind, text: written, start, end }, index) => {
    if (word === '(' || word === 'CASE') depth++;
    else if (word === ')' || word === 'END') depth--;
    else if (depth === 0 && binding(word) > 0) template.precedence = Math.min(template.precedence, binding(word));
    if (kind !== 'placeholder' || !/^\$\d+$/.test(written)) return;
    const before = tokens[index - 1]?.word;
    // Operators group to the left, so an equal one on the right needs parentheses, unless the order is of no account.
    const isSign = before === '-' && ['(', ',', undefined].includes(tokens[index - 2]?.word);
    const left = isSign ? ATOM : binding(before) + (binding(before) > 0 && before !== '||' && before !== 'AND' ? 1 : 0);
    const minimum = Math.max(left, binding(tokens[index + 1]?.word));
    template.parts.push(text.slice(copied, start), { argument: Number(written.slice(1)) - 1, minimum });
    copied = end;
  });
  template.parts.push(text.slice(copied));
  if (compiled.size < 1000) compiled.set(text, template);
  return template;
}

/** How tightly an expression holds together. */
export function precedence(node: Node): number {
  switch (node.type) {
    case 'Binary':
      return precedenceOf(node.operator);
    case 'Unary':
      return node.operator === 'NOT' ? PRECEDENCE.not : PRECEDENCE.unary;
    case 'Between':
    case 'In':
    case 'Like':
    case 'IsNull':
      return PRECEDENCE.comparison;
    default:
      return ATOM;
  }
}

/** The precedence that an expression must have to take the place of this one without parentheses. */
export function precedenceNeededAt(node: Expression): number {
  const { parent } = node;
  if (parent?.type === 'Binary') {
    const regroups = parent.right === node && !['||', 'AND', 'OR'].includes(parent.operator);
    return precedence(parent) + (regroups ? 1 : 0);
  }
  if (parent?.type === 'Unary') return precedence(parent);
  if (parent?.type === 'Member' || parent?.type === 'Collate' || parent?.type === 'Top') return ATOM;
  return parent && precedence(parent) === PRECEDENCE.comparison ? PRECEDENCE.concat : 0;
}
