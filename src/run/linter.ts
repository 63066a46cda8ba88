import path from 'node:path';
import { builtInRules } from '../../rules';
import { Projects, type ResolvedConfig } from '../config/resolve';
import { catalogsOf } from '../config/schema';
import type { Language } from '../engine/document';
import { languageOf } from '../engine/host-document';
import { lint, type Outcome } from '../engine/lint';
import { FILE_ERROR, type FixKind } from '../engine/problem';
import { toMessage, toResult, type LintMessage, type LintResult } from '../engine/result';
import type { Settings } from '../engine/settings';
import { discover, isExcluded, statOf, type Filters } from '../files/discover';
import { decode, type Decoded } from '../files/encoding';
import { ignoreFiles } from '../files/ignores';
import { checkSize, readBytes, readPlainText } from '../files/read';
import { causeOf, UserError } from '../files/user-error';
import { writeAtomically } from '../files/write';
import type { Catalog } from '../semantic/relation';
import type { LintOptions } from './options';

export interface SizedFile {
  file: string;
  /** In bytes. */
  size: number;
}

export function totalSize(files: readonly SizedFile[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

export function fileMessage(message: string, severity: 1 | 2, fatal = false): LintMessage {
  return {
    ruleId: FILE_ERROR,
    severity,
    message,
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 1,
    ...(fatal && { fatal }),
  };
}

/** Reading a file of this size twice costs little. */
const SMALL_FILE = 100_000;
const LARGE_TEXT = 2_000_000;
/** Collecting is slow while a tree is alive, and worth it only from this size. */
const VERY_LARGE_TEXT = 8_000_000;

const DOUBTFUL =
  'The file is not UTF-8 and does not look like Windows-1252, as which it was read. Name its encoding with --encoding.';

/** V8 would let the heap grow to several times what is alive. */
function collectIfLarge(text: string, large = LARGE_TEXT): void {
  if (text.length > large) globalThis.gc?.();
}

/** Each pass of the fixer leaves a dead tree, and the parser leaves its working lists. */
function collecting(language: Language): Language {
  return (text, settings) => {
    collectIfLarge(text);
    const document = language(text, settings);
    collectIfLarge(text, VERY_LARGE_TEXT);
    return document;
  };
}

/** One run. This is where the built-in rules are handed to the engine. */
export class Linter {
  readonly projects: Projects;
  private readonly fix: FixKind | undefined;
  private readonly filters: Filters = {
    ignoresIn: ignoreFiles('.sqllintignore'),
    configIn: (folder) => this.projects.forFolder(folder),
  };
  private readonly catalogs = new Map<string, Catalog[]>();

  constructor(private readonly options: LintOptions) {
    this.projects = new Projects(builtInRules, options);
    this.fix = options.fix === true ? 'safe' : options.fix || undefined;
  }

  async configFor(file: string): Promise<ResolvedConfig> {
    return (await this.projects.forFolder(path.dirname(file))).configFor(file);
  }

  /** Whether `.sqllintignore` or `ignorePatterns` names the file. */
  isIgnored(file: string): Promise<boolean> {
    return isExcluded(file, this.filters);
  }

  /** Finds the files and loads their configs, so that a wrong config stops the run before anything is written. */
  async find(patterns: readonly string[]): Promise<SizedFile[]> {
    const found = await discover(patterns.length > 0 ? patterns : ['.'], this.projects.cwd, this.filters);
    for (const file of found.files) this.catalogsFor(await this.configFor(file));
    for (const file of found.ignored) this.options.onNotice?.(`${file} is ignored.`);
    return found.files.map((file) => ({ file, size: statOf(file)?.size ?? 0 }));
  }

  async lintText(text: string, filePath: string): Promise<LintResult> {
    return this.check(text, this.settingsOf(await this.configFor(filePath), filePath), this.fix);
  }

  private settingsOf(config: ResolvedConfig, filePath: string): Settings {
    const { rules, target, wrappers } = config;
    const fromTsql = this.options.from === 'tsql';
    return { rules, target, wrappers, catalogs: this.catalogsFor(config), filePath, fromTsql };
  }

  private async check(text: string, settings: Settings, fix?: FixKind): Promise<LintResult> {
    const { filePath } = settings;
    const language = await languageOf(text, settings);
    let outcome: Outcome;
    try {
      outcome = lint(text, settings, fix, collecting(language));
    } catch (error) {
      const isTooDeep = error instanceof RangeError && error.message.includes('call stack');
      const cause = isTooDeep ? 'it is nested too deeply' : causeOf(error);
      return toResult(filePath, [fileMessage(`The file was not linted: ${cause}.`, 2, !isTooDeep)], { source: text });
    }
    const { lines, problems } = outcome;
    const messages = problems.map((problem) => toMessage(lines, problem));
    return toResult(filePath, messages, { source: lines.text, output: lines.text === text ? undefined : lines.text });
  }

  /** `save` takes the fixed bytes. Without it, or if it throws, the result describes the text as it was. */
  async lintBytes(
    read: () => Buffer,
    filePath: string,
    save?: (fixed: Buffer, original: Buffer) => void,
  ): Promise<LintResult> {
    const config = await this.configFor(filePath);
    const settings = this.settingsOf(config, filePath);
    let bytes: Buffer, decoded: Decoded;
    try {
      bytes = read();
      checkSize(bytes.length);
      decoded = decode(bytes, config.encoding);
    } catch (error) {
      return toResult(filePath, [
        fileMessage(`The file was not linted: ${causeOf(error)}.`, 2, !(error instanceof UserError)),
      ]);
    }
    const notes = decoded.doubtful ? [fileMessage(DOUBTFUL, 1)] : [];
    let result = await this.check(decoded.text, settings, this.fix);
    let { output } = result;
    if (output !== undefined) {
      try {
        save?.(decoded.encode(output), bytes);
      } catch (error) {
        notes.push(fileMessage(`The fixes were not written: ${causeOf(error)}.`, 2, true));
        output = undefined;
      }
      if (!save || output === undefined) result = await this.check(decoded.text, settings);
    }
    collectIfLarge(decoded.text);
    return toResult(filePath, [...notes, ...result.messages], { source: result.source ?? decoded.text, output });
  }

  lintFile({ file, size }: SizedFile, write: boolean): Promise<LintResult> {
    // A pipe has no size, and can be read only once.
    const text = !this.fix && size > 0 && size <= SMALL_FILE ? readPlainText(file) : undefined;
    if (text !== undefined) return this.lintText(text, file);
    const save = (fixed: Buffer, original: Buffer): void => {
      writeAtomically(file, fixed, original);
    };
    return this.lintBytes(() => readBytes(file), file, write ? save : undefined);
  }

  private catalogsFor(config: ResolvedConfig): Catalog[] {
    const key = config.schema.length === 0 ? '' : JSON.stringify([config.schema, config.encoding, config.target]);
    const catalogs = this.catalogs.get(key) ?? catalogsOf(config, (notice) => this.options.onNotice?.(notice));
    this.catalogs.set(key, catalogs);
    return catalogs;
  }
}
