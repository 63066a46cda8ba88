import fs from 'node:fs';
import path from 'node:path';
import { load } from '../packages/load';
import { ignoreFiles, isIgnored } from './ignores';
import { causeOf, UserError } from './user-error';

const SQL_FILE =
  /\.(?:sql|hdb(?:procedure|function|scalarfunction|tablefunction|library|trigger|table|dropcreatetable|migrationtable|tabletype|view|projectionview|sequence|index|fulltextindex|constraint|virtualtable|virtualfunction|virtualprocedure|graphworkspace|structuredprivilege|systemversioning|applicationtime|statistics|collection|schedulerjob))$/i;
const SKIPPED_FOLDERS = new Set(['node_modules', '.git']);

export function isSqlFile(file: string): boolean {
  return SQL_FILE.test(file);
}

/** What the config says about a file that was found. */
export interface FileFilter {
  /** Whether a search of its folder picks it up. */
  isWanted: (file: string) => Promise<boolean>;
  isIgnored: (file: string, isFolder: boolean) => Promise<boolean>;
}

interface Found {
  files: string[];
  /** Files that were named outright, and are ignored. */
  ignored: string[];
}

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/** The files that a glob matches. A backslash separates folders on every system, so one config serves a whole team. */
export function expandGlob(pattern: string, cwd: string): string[] {
  const options = {
    cwd,
    absolute: true,
    dot: true,
    onlyFiles: false,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    suppressErrors: true,
  };
  const ignore = pattern.includes('node_modules') ? [] : ['**/node_modules/**', '**/.git/**'];
  const matches = load('fast-glob').sync(pattern.replaceAll('\\', '/'), { ...options, ignore });
  return matches
    .map((file) => path.resolve(file))
    .filter((file) => statOf(file)?.isFile())
    .sort();
}

class Search {
  readonly files = new Map<string, string>();
  readonly ignored: string[] = [];
  /** How many files and folders were met, also ignored ones. */
  met = 0;
  private readonly visited = new Set<string>();
  private readonly gitIgnores = ignoreFiles('.gitignore');
  private readonly overridesGit = new Set<string>();

  constructor(private readonly filter: FileFilter) {}

  /** `real` is its path without links, if that is known. */
  async add(file: string, named: boolean, real?: string): Promise<void> {
    this.met++;
    if (await this.excludes(file, false, named)) {
      if (named) this.ignored.push(file);
      return;
    }
    // Two links to one file would make two fixes race.
    real ??= statOf(file)?.isFile() ? fs.realpathSync.native(file) : file;
    if (named || !this.files.has(real)) this.files.set(named ? file : real, file);
  }

  async walk(folder: string, named: boolean): Promise<void> {
    const real = fs.realpathSync.native(folder);
    if (this.visited.has(real)) {
      this.met++;
      return;
    }
    this.visited.add(real);
    // A folder that is named outright is searched even if git ignores it.
    const inGitIgnored = named && isIgnored(this.gitIgnores(path.dirname(folder)), folder, true);
    if (inGitIgnored) this.overridesGit.add(folder);
    const prefix = path.join(folder, path.sep);
    const realPrefix = path.join(real, path.sep);
    for (const entry of entriesOf(folder)) {
      const file = prefix + entry.name;
      if (entry.isDirectory() || (entry.isSymbolicLink() && statOf(file)?.isDirectory())) {
        if (SKIPPED_FOLDERS.has(entry.name)) continue;
        if (await this.excludes(file, true, false)) this.met++;
        else await this.walk(file, false);
      } else if ((entry.isFile() || entry.isSymbolicLink()) && (await this.filter.isWanted(file)))
        await this.add(file, false, entry.isFile() ? realPrefix + entry.name : undefined);
    }
  }

  private async excludes(file: string, isFolder: boolean, named: boolean): Promise<boolean> {
    const folder = path.dirname(file);
    const asksGit = !named && ![...this.overridesGit].some((root) => file.startsWith(root + path.sep));
    if (asksGit && isIgnored(this.gitIgnores(folder), file, isFolder)) return true;
    return this.filter.isIgnored(file, isFolder);
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new UserError(`Cannot read the folder ${folder}: ${causeOf(error)}.`);
  }
}

function existing(pattern: string, cwd: string): string | undefined {
  const exists = (file: string): boolean => {
    try {
      return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
    } catch {
      return false;
    }
  };
  return [pattern, pattern.replaceAll('\\', '/')].map((each) => path.resolve(cwd, each)).find(exists);
}

/** Turns files, folders and globs into files. An existing path is never read as a glob. */
export async function discover(patterns: readonly string[], cwd: string, filter: FileFilter): Promise<Found> {
  const search = new Search(filter);
  for (const pattern of patterns) {
    const before = search.met;
    const file = existing(pattern, cwd);
    if (file === undefined) {
      // A glob that ends in a wildcard does not say which kind of file it wants.
      const anyKind = pattern.endsWith('*');
      for (const match of pattern === '' ? [] : expandGlob(pattern, cwd))
        if (!anyKind || (await filter.isWanted(match))) await search.add(match, false);
    } else if (statOf(file)?.isDirectory()) await search.walk(file, true);
    else await search.add(file, true);
    if (search.met === before)
      throw new UserError(file ? `No SQL files are in ${file}.` : `No file matches \`${pattern}\`.`);
  }
  return { files: [...new Set(search.files.values())], ignored: search.ignored };
}
