import type { Formatter } from './formatter';
import { json } from './json';
import { stylish } from './stylish';

export const FORMATS: ReadonlyMap<string, Formatter> = new Map(Object.entries({ stylish, json }));
