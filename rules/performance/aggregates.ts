import {
  AGGREGATES,
  closest,
  type FunctionCall,
  type Select,
  type SelectItem,
  type SourceCode,
  type Span,
} from '../../src/plugin';

/** The calls of aggregate functions, with or without OVER, that belong to a SELECT and not to one of its subqueries. */
export function aggregatesOf(sourceCode: SourceCode, select: Select, within: Span = select): FunctionCall[] {
  return sourceCode
    .allIn('FunctionCall', within)
    .filter((call) => AGGREGATES.has(call.name) && closest(call, 'Select') === select);
}

/** Whether a query gives exactly one row. */
export function isAggregate(sourceCode: SourceCode, select: Select): boolean {
  const aggregates = (item: SelectItem): boolean => aggregatesOf(sourceCode, select, item).some(({ over }) => !over);
  return !select.groupBy && !select.having && select.items.some(aggregates);
}
