import type { Formatter } from './formatter';
import { findings, printable, shownPath, tally, type Finding } from './text';

const HEADINGS = ['Errors', 'Warnings', '--fix', '--fix-unsafe'];
const MOST_FILES = 20;

function table(title: string, all: readonly Finding[], keyOf: (finding: Finding) => string, most = Infinity): string[] {
  const rows = new Map<string, { errors: number; warnings: number; safe: number; any: number }>();
  for (const finding of all) {
    const { severity, fixKind } = finding.message;
    const row = rows.get(keyOf(finding)) ?? { errors: 0, warnings: 0, safe: 0, any: 0 };
    rows.set(keyOf(finding), row);
    row[severity === 2 ? 'errors' : 'warnings']++;
    row.safe += Number(fixKind === 'safe');
    row.any += Number(fixKind !== undefined);
  }
  const ranked = [...rows].sort(([a, x], [b, y]) => y.errors + y.warnings - x.errors - x.warnings || (a < b ? -1 : 1));
  const line = (cells: (string | number)[], name: string): string =>
    `${cells.map((cell, index) => String(cell).padStart(HEADINGS[index]?.length ?? 0)).join('  ')}  ${name}`;
  const lines = ranked
    .slice(0, most)
    .map(([name, row]) => line([row.errors, row.warnings, row.safe, row.any], printable(name)));
  return [
    line(HEADINGS, title),
    ...lines,
    ...(ranked.length > most ? [`... and ${ranked.length - most} more`] : []),
    '',
  ];
}

/** Rules and files ranked by their findings, with how many each fix flag would mend. */
export const summary: Formatter = (results, { cwd }) => {
  const all = findings(results);
  const paths = new Map(results.map(({ filePath }) => [filePath, shownPath(cwd, filePath)]));
  const tables =
    all.length === 0
      ? []
      : [
          ...table('Rule', all, ({ message }) => message.ruleId),
          ...table('File', all, ({ filePath }) => paths.get(filePath) ?? '', MOST_FILES),
        ];
  return [...tables, ...tally(results), ''].join('\n');
};
