import { readFileSync } from 'node:fs';
import type { Parser } from 'web-tree-sitter';
import { load } from './load';
import { ownFile } from './own-files';

export type Grammar = 'c-sharp' | 'cpp' | 'java' | 'php' | 'python' | 'tsx' | 'typescript';

const parsers = new Map<Grammar, Promise<Parser>>();
let ready: Promise<void> | undefined;

async function create(grammar: Grammar): Promise<Parser> {
  const { Language, Parser } = load('web-tree-sitter');
  await (ready ??= Parser.init());
  return new Parser().setLanguage(await Language.load(readFileSync(ownFile('dist', 'grammars', `${grammar}.wasm`))));
}

/** Loads a tree-sitter grammar when its first file is met. */
export function parserFor(grammar: Grammar): Promise<Parser> {
  const parser = parsers.get(grammar) ?? create(grammar);
  parsers.set(grammar, parser);
  return parser;
}
