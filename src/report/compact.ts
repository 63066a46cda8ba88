import type { Formatter } from './formatter';
import { findings, levelOf, printable, shownPath } from './text';

/** One line for each finding, in the form that editors and build tools read from compilers. */
export const compact: Formatter = (results, { cwd }) =>
  findings(results)
    .map(
      ({ filePath, message: each }) =>
        `${printable(`${shownPath(cwd, filePath)}:${each.line}:${each.column}: ${levelOf(each)}: ${each.message} [${each.ruleId}]`)}\n`,
    )
    .join('');
