import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Loader } from 'cosmiconfig';
import { readSupportFile } from '../files/read';
import { causeOf, UserError } from '../files/user-error';
import { load } from '../packages/load';

const NAMES = [
  '.sqllintrc',
  '.sqllintrc.json',
  '.sqllintrc.yaml',
  '.sqllintrc.yml',
  '.sqllintrc.js',
  '.sqllintrc.cjs',
  '.sqllintrc.mjs',
  'sqllint.config.js',
  'sqllint.config.cjs',
  'sqllint.config.mjs',
  'package.json',
];

function hasConfigKey(packageFile: string): boolean {
  const text = readSupportFile(packageFile);
  try {
    return /"sqllint"\s*:\s*\{/.test(text) && typeof (JSON.parse(text) as { sqllint?: unknown }).sqllint === 'object';
  } catch {
    // Loading it says what is wrong.
    return true;
  }
}

/** The config file of one folder. Looking for it here spares a run without one the loading of cosmiconfig. */
export function configFileIn(folder: string): string | undefined {
  let entries: Set<string>;
  try {
    entries = new Set(readdirSync(folder));
  } catch {
    return undefined;
  }
  const name = NAMES.find(
    (each) => entries.has(each) && (each !== 'package.json' || hasConfigKey(path.join(folder, each))),
  );
  return name && path.join(folder, name);
}

/** Most configs are valid JSON, and loading cosmiconfig would be a fifth of a short run. */
function plainJson(text: string): unknown {
  try {
    return text.includes('"$import"') ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The content of a config file, not yet checked. An empty file is an empty config. */
export async function readConfigFile(file: string): Promise<unknown> {
  const text = readSupportFile(file).replace(/\r\n?/g, '\n');
  if (text.trim() === '') return {};
  const extension = path.extname(file);
  const plain = extension === '.json' && path.basename(file) !== 'package.json' ? plainJson(text) : undefined;
  if (plain !== undefined) return plain;
  const { cosmiconfig, defaultLoaders } = load('cosmiconfig');
  // cosmiconfig reads UTF-8 only, and PowerShell writes UTF-16.
  const decoded =
    (loader: Loader): Loader =>
    (): unknown =>
      loader(file, text);
  const yaml = decoded(defaultLoaders['.yaml']);
  const json = decoded(defaultLoaders['.json']);
  try {
    const explorer = cosmiconfig('sqllint', {
      cache: false,
      loaders: {
        noExt: yaml,
        ...(/^\.(?:json|ya?ml)$/i.test(extension) && { [extension]: /j/i.test(extension) ? json : yaml }),
      },
    });
    return ((await explorer.load(file))?.config as unknown) ?? {};
  } catch (error) {
    throw new UserError(`Cannot read ${file}: ${causeOf(error).replace(/^\w+ Error in .*\n/, '')}.`);
  }
}
