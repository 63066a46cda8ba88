import type { TextLines } from '../syntax/text-lines';
import type { Edit } from './editor';
import type { FixKind, Problem, Severity } from './problem';

/** Offsets count UTF-16 code units, after any byte-order mark. */
export interface TextChange {
  range: [number, number];
  text: string;
}

export interface LintMessage {
  ruleId: string;
  severity: Severity;
  message: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The linter could not do its job: a rule threw, or the file could not be read or written. */
  fatal?: true;
  /** Whether `--fix` or only `--fix-unsafe` mends it. */
  fixKind?: FixKind;
  /** The fix as one change, as in ESLint, and its separate edits. Left out if other fixes have to come first. */
  fix?: TextChange & { edits: TextChange[] };
  suggestions?: { desc: string; fix: TextChange }[];
}

export interface LintResult {
  filePath: string;
  messages: LintMessage[];
  errorCount: number;
  fatalErrorCount: number;
  warningCount: number;
  /** What `--fix` would mend. */
  fixableErrorCount: number;
  fixableWarningCount: number;
  /** What `--fix-unsafe` would mend besides. */
  unsafeFixableErrorCount: number;
  unsafeFixableWarningCount: number;
  /** The text that the messages refer to, if there are any. */
  source?: string;
  /** The fixed text, if a fix changed it. */
  output?: string;
}

function merged(source: string, edits: readonly Edit[]): TextChange {
  const start = edits[0]?.start ?? 0;
  let end = start;
  let text = '';
  for (const edit of edits) {
    text += source.slice(end, edit.start) + edit.text;
    ({ end } = edit);
  }
  return { range: [start, end], text };
}

export function toMessage(
  lines: TextLines,
  { ruleId, severity, message, start, end, fatal, fix, suggestions }: Problem,
): LintMessage {
  const from = lines.position(start);
  const to = lines.position(end);
  const result: LintMessage = {
    ruleId,
    severity,
    message,
    line: from.line,
    column: from.column,
    endLine: to.line,
    endColumn: to.column,
  };
  if (fatal) result.fatal = true;
  if (fix) result.fixKind = fix.kind;
  if (fix?.edits.length) {
    const { range, text } = merged(lines.text, fix.edits);
    result.fix = { range, text, edits: fix.edits.map((edit) => ({ range: [edit.start, edit.end], text: edit.text })) };
  }
  if (suggestions)
    result.suggestions = suggestions.map(({ description, edits }) => ({
      desc: description,
      fix: merged(lines.text, edits),
    }));
  return result;
}

const COUNTS = {
  1: { all: 'warningCount', safe: 'fixableWarningCount', unsafe: 'unsafeFixableWarningCount' },
  2: { all: 'errorCount', safe: 'fixableErrorCount', unsafe: 'unsafeFixableErrorCount' },
} as const;

export function toResult(
  filePath: string,
  messages: LintMessage[],
  { source, output }: Pick<LintResult, 'source' | 'output'> = {},
): LintResult {
  const result: LintResult = {
    filePath,
    messages,
    errorCount: 0,
    fatalErrorCount: 0,
    warningCount: 0,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    unsafeFixableErrorCount: 0,
    unsafeFixableWarningCount: 0,
  };
  for (const { severity, fatal, fixKind } of messages) {
    const counts = COUNTS[severity];
    result[counts.all]++;
    if (fixKind) result[counts[fixKind]]++;
    if (fatal) result.fatalErrorCount++;
  }
  if (source !== undefined && messages.length > 0) result.source = source;
  if (output !== undefined) result.output = output;
  return result;
}
