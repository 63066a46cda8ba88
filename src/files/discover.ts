import fs from 'node:fs';
import path from 'node:path';
import { isHostFile } from '../embedded/host/languages';
import { load } from '../packages/load';
import { ignoreFiles, isIgnored, type IgnoreList } from './ignores';
import { causeOf, UserError } from './user-error';

const SQL_FILE =
  /\.(?:sql|hdb(?:procedure|function|scalarfunction|tablefunction|library|trigger|table|dropcreatetable|migrationtable|tabletype|view|projectionview|sequence|index|fulltextindex|constraint|virtualtable|virtualfunction|virtualprocedure|graphworkspace|structuredprivilege|systemversioning|applicationtime|statistics|collection|schedulerjob))$/i;
const SKIPPED_FOLDERS = new Set(['node_modules', '.git']);

export function isSqlFile(file: string): boolean {
  return SQL_FILE.test(file);
}

/** What a config says about the things in one folder. */
interface FolderConfig {
  ignores: readonly IgnoreList[];
  configFor: (file: string) => { embedded: boolean };
}

export interface Filters {
  /** The ignore files, other than git's, that apply in a folder. */
  ignoresIn: (folder: string) => readonly IgnoreList[];
  /** It is asked for only if a file needs it, so that a broken config elsewhere does not stop the run. */
  configIn: (folder: string) => Promise<FolderConfig>;
}

/** Whether an ignore file or the config names the file. */
export async function isExcluded(file: string, { ignoresIn, configIn }: Filters): Promise<boolean> {
  const folder = path.dirname(file);
  return isIgnored(ignoresIn(folder), file) || isIgnored((await configIn(folder)).ignores, file);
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
  private readonly overridesGit: string[] = [];

  constructor(private readonly filters: Filters) {}

  /** A file that was named, or that a glob matched. */
  async add(file: string, named: boolean): Promise<void> {
    this.met++;
    if (!named && isIgnored(this.gitIgnoresIn(path.dirname(file)), file)) return;
    if (await isExcluded(file, this.filters)) {
      if (named) this.ignored.push(file);
    } else if (named) this.files.set(file, file);
    else this.keep(realFile(file), file);
  }

  async walk(folder: string, named: boolean): Promise<void> {
    const real = fs.realpathSync.native(folder);
    if (this.visited.has(real)) {
      this.met++;
      return;
    }
    this.visited.add(real);
    // A folder that is named outright is searched even if git ignores it.
    if (named && isIgnored(this.gitIgnores(path.dirname(folder)), folder, true)) this.overridesGit.push(folder);
    const prefix = path.join(folder, path.sep);
    const realPrefix = path.join(real, path.sep);
    const gitIgnores = this.gitIgnoresIn(folder);
    const { ignoresIn, configIn } = this.filters;
    const ignores = ignoresIn(folder);
    let config: FolderConfig | undefined;
    for (const entry of entriesOf(folder)) {
      const file = prefix + entry.name;
      const kind = kindOf(entry, file);
      if (!kind) continue;
      if (kind === 'host' && !(config ??= await configIn(folder)).configFor(file).embedded) continue;
      const isFolder = kind === 'folder';
      const excluded =
        isIgnored(gitIgnores, file, isFolder) ||
        isIgnored(ignores, file, isFolder) ||
        isIgnored((config ??= await configIn(folder)).ignores, file, isFolder);
      if (excluded || !isFolder) this.met++;
      if (excluded) continue;
      if (isFolder) await this.walk(file, false);
      else this.keep(entry.isFile() ? realPrefix + entry.name : realFile(file), file);
    }
  }

  /** Two links to one file would make two fixes race, so `key` is its path without links. */
  private keep(key: string, file: string): void {
    if (!this.files.has(key)) this.files.set(key, file);
  }

  private gitIgnoresIn(folder: string): readonly IgnoreList[] {
    const inside = folder + path.sep;
    return this.overridesGit.some((root) => inside.startsWith(root + path.sep)) ? [] : this.gitIgnores(folder);
  }
}

function realFile(file: string): string {
  return statOf(file)?.isFile() ? fs.realpathSync.native(file) : file;
}

/** Undefined for what a search passes over. */
function kindOf(entry: fs.Dirent, file: string): 'folder' | 'sql' | 'host' | undefined {
  const isLink = entry.isSymbolicLink();
  if (entry.isDirectory() || (isLink && statOf(file)?.isDirectory()))
    return SKIPPED_FOLDERS.has(entry.name) ? undefined : 'folder';
  if (!isLink && !entry.isFile()) return undefined;
  return isSqlFile(entry.name) ? 'sql' : isHostFile(entry.name) ? 'host' : undefined;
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
export async function discover(patterns: readonly string[], cwd: string, filters: Filters): Promise<Found> {
  const search = new Search(filters);
  const isWanted = async (file: string): Promise<boolean> =>
    isSqlFile(file) || (isHostFile(file) && (await filters.configIn(path.dirname(file))).configFor(file).embedded);
  for (const pattern of patterns) {
    const before = search.met;
    const file = existing(pattern, cwd);
    if (file === undefined) {
      // A glob that ends in a wildcard does not say which kind of file it wants.
      const anyKind = pattern.endsWith('*');
      for (const match of pattern === '' ? [] : expandGlob(pattern, cwd))
        if (!anyKind || (await isWanted(match))) await search.add(match, false);
    } else if (statOf(file)?.isDirectory()) await search.walk(file, true);
    else await search.add(file, true);
    if (search.met === before)
      throw new UserError(file ? `No SQL files are in ${file}.` : `No file matches \`${pattern}\`.`);
  }
  return { files: [...new Set(search.files.values())], ignored: search.ignored };
}
