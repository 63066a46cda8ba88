import type { Formatter } from './formatter';
import { spelledOut } from './text';

/** JSON escapes the ASCII control characters itself. The others would still steer a terminal. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, spelledOut)}\n`;
}

export const json: Formatter = (results) => toJson(results.map((result) => ({ ...result, source: undefined })));
