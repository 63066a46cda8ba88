import type { ConfigOptions } from '../config/resolve';
import type { FixKind } from '../engine/problem';

export interface LintOptions extends ConfigOptions {
  /** `true` and `'safe'` are `--fix`; `'unsafe'` is `--fix-unsafe`. */
  fix?: boolean | FixKind;
  /** Treat all code as coming from SQL Server, also where it is valid in both dialects. */
  from?: 'tsql';
  /** Hears of what was left out, such as an ignored file or a schema file with a syntax error. */
  onNotice?: (notice: string) => void;
}

export interface LintTextOptions extends LintOptions {
  /** Picks the config and the language. The file need not exist. */
  filePath?: string;
}

export interface LintFilesOptions extends LintOptions {
  /** With `fix`, `false` leaves the files alone. Each result then describes its file as it is, and has the `output`. */
  write?: boolean;
  /** How many threads to use. `auto` uses several only for a large run. The default is 1. */
  jobs?: number | 'auto';
  /** Hears of each file that is done. */
  onProgress?: (done: number, total: number) => void;
}
