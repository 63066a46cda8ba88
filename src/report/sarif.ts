import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LintMessage, TextChange } from '../engine/result';
import type { RuleMeta } from '../engine/rule';
import { relativePath } from '../files/ignores';
import { TextLines } from '../syntax/text-lines';
import { fingerprints } from './fingerprint';
import type { Formatter } from './formatter';
import { toJson } from './json';
import { ruleHelp } from './rule-help';
import { levelOf } from './text';

const ROOT = 'SRCROOT';

/** SARIF reads `[text](1)` as a link. */
function plain(text: string): { text: string } {
  return { text: text.replace(/\[([^\]]*)\](?=\()/g, String.raw`\[$1\]`) };
}

function descriptor(id: string, meta: RuleMeta | undefined): object {
  if (!meta) return { id };
  const reason = (meta.reason ?? meta.description).replace(/\s+/g, ' ');
  return {
    id,
    shortDescription: { text: meta.description },
    fullDescription: { text: reason },
    help: { text: reason, markdown: ruleHelp(id, meta) },
  };
}

function fixesOf(
  { fix, fixKind, suggestions = [] }: LintMessage,
  artifactLocation: object,
  lines: TextLines,
): object[] | undefined {
  const replacement = ({ range: [start, end], text }: TextChange): object => {
    const [from, to] = [lines.position(start), lines.position(end)];
    return {
      deletedRegion: { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column },
      insertedContent: { text },
    };
  };
  const change = (text: string, edits: TextChange[]): object => ({
    description: plain(text),
    artifactChanges: [{ artifactLocation, replacements: edits.map(replacement) }],
  });
  const fixes = [
    ...(fix ? [change(fixKind === 'safe' ? 'Safe fix' : 'Unsafe fix', fix.edits)] : []),
    ...suggestions.map((each) => change(each.desc, [each.fix])),
  ];
  return fixes.length > 0 ? fixes : undefined;
}

/** SARIF 2.1.0. */
export const sarif: Formatter = (results, { cwd, version, rules }) => {
  const ids = [...new Set(results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)))].sort();
  const found = results.flatMap((result) => {
    const relative = relativePath(cwd, result.filePath);
    // A file on another drive has no relative path.
    const artifactLocation = path.isAbsolute(relative)
      ? { uri: pathToFileURL(result.filePath).href }
      : { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT };
    const lines = new TextLines(result.source ?? '');
    const prints = fingerprints(relative, result);
    return result.messages.map((each, index) => ({
      ruleId: each.ruleId,
      ruleIndex: ids.indexOf(each.ruleId),
      level: levelOf(each),
      message: plain(each.message),
      locations: [
        {
          physicalLocation: {
            artifactLocation,
            region: {
              startLine: each.line,
              startColumn: each.column,
              endLine: each.endLine,
              endColumn: each.endColumn,
            },
          },
        },
      ],
      partialFingerprints: { 'sqllint/v1': prints[index] },
      fixes: fixesOf(each, artifactLocation, lines),
    }));
  });
  const run = {
    tool: { driver: { name: 'sqllint', version, rules: ids.map((id) => descriptor(id, rules.get(id))) } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(path.join(cwd, path.sep)).href } },
    columnKind: 'utf16CodeUnits',
    results: found,
  };
  return toJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
};
