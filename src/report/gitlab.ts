import { fingerprints } from './fingerprint';
import type { Formatter } from './formatter';
import { toJson } from './json';
import { shownPath } from './text';

/** GitLab's Code Quality report. */
export const gitlab: Formatter = (results, { cwd }) =>
  toJson(
    results.flatMap((result) => {
      const path = shownPath(cwd, result.filePath);
      const ids = fingerprints(path, result);
      return result.messages.map(({ message, ruleId, severity, line, endLine }, index) => ({
        description: message,
        check_name: ruleId,
        fingerprint: ids[index],
        severity: severity === 2 ? 'major' : 'minor',
        location: { path, lines: { begin: line, end: endLine } },
      }));
    }),
  );
