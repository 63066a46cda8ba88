import { parserFor, type Grammar } from '../../packages/grammars';
import type { HostLanguage } from './nodes';
import { readTree } from './tree-reader';
import { readVb } from './vb-reader';

const LANGUAGES: [extensions: RegExp, name: HostLanguage['name'], grammar?: Grammar][] = [
  [/\.cs$/i, 'C#', 'c-sharp'],
  [/\.vb$/i, 'VB.NET'],
  [/\.java$/i, 'Java', 'java'],
  [/\.(?:[cm]?js|[jt]sx|xsjs|xsjslib)$/i, 'JavaScript', 'tsx'],
  [/\.[cm]?ts$/i, 'TypeScript', 'typescript'],
  [/\.py$/i, 'Python', 'python'],
  [/\.php$/i, 'PHP', 'php'],
  [/\.(?:c|cc|cpp|cxx|h|hpp)$/i, 'C or C++', 'cpp'],
];

const HOST_FILE = new RegExp(LANGUAGES.map(([extensions]) => extensions.source).join('|'), 'i');

export function isHostFile(file: string): boolean {
  return HOST_FILE.test(file);
}

export async function hostLanguageOf(file: string): Promise<HostLanguage> {
  const [, name = 'VB.NET', grammar] = LANGUAGES.find(([extensions]) => extensions.test(file)) ?? [];
  if (!grammar) return { name, read: readVb };
  const parser = await parserFor(grammar);
  return { name, read: (text) => readTree(parser, grammar, text) };
}
