import type { Rule } from '../engine/rule';
import { checkEncoding } from '../files/encoding';
import { causeOf, UserError } from '../files/user-error';
import { load } from '../packages/load';
import { CONFIG_KEYS, LEVELS, OVERRIDE_KEYS, type Config, type FileSettings, type JsonSchema } from './shape';

/** Names what is wrong, and the nearest name that would be right. */
export function unknownName(what: string, name: string, known: Iterable<string>): string {
  const names = [...known];
  const sameLetters = names.find((each) => each.toLowerCase() === name.toLowerCase());
  const advice =
    names.length > 0 ? ` Did you mean \`${sameLetters ?? load('fastest-levenshtein').closest(name, names)}\`?` : '';
  return `Unknown ${what} \`${name}\`.${advice}`;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Spares the usual config the loading of the validator. */
function isPlainlyValid(value: unknown, schema: JsonSchema): boolean {
  if (Array.isArray(schema.enum)) return schema.enum.includes(value);
  const saysOnly = (...keywords: string[]): boolean => Object.keys(schema).every((key) => keywords.includes(key));
  const type = isObject(value) ? 'object' : typeof value === 'string' ? 'string' : undefined;
  return saysOnly('description', 'type', 'items') && type !== undefined && [schema.type].flat().includes(type);
}

function checkValue(origin: string, name: string, value: unknown, schema: JsonSchema): void {
  const allowed = schema.enum;
  if (Array.isArray(allowed) && typeof value === 'string' && !allowed.includes(value)) {
    throw new UserError(`${origin}: ${unknownName(name, value, allowed.map(String))}`);
  }
  if (isObject(value) && isObject(schema.properties) && schema.additionalProperties === false)
    checkKeys(`${origin}, \`${name}\``, 'key', value, schema.properties as Record<string, JsonSchema>);
  if (isPlainlyValid(value, schema)) return;
  const { Validator } = load('@cfworker/json-schema');
  const fault = new Validator(structuredClone(schema), '7').validate(value).errors.at(-1);
  if (fault)
    throw new UserError(
      `${origin}: \`${name}\` has a wrong value. ${fault.error.replace(/^Instance type/, 'Its type').replace(/^Instance/, 'It')}`,
    );
}

function checkKeys(origin: string, what: string, value: unknown, schemas: Record<string, JsonSchema>): void {
  if (!isObject(value))
    throw new UserError(`${origin}: Expected an object of ${what}s, found ${JSON.stringify(value)}.`);
  for (const [key, each] of Object.entries(value)) {
    const schema = Object.hasOwn(schemas, key) ? schemas[key] : undefined;
    if (!schema) throw new UserError(`${origin}: ${unknownName(what, key, Object.keys(schemas))}`);
    if (each !== undefined) checkValue(origin, key, each, schema);
  }
}

/** Checks all but the rules, which can only be checked once the plugins are loaded. */
export function checkConfig(origin: string, value: unknown): Config {
  checkKeys(origin, 'key', value, CONFIG_KEYS);
  const config = value as Config;
  for (const override of config.overrides ?? []) {
    checkKeys(origin, 'key', override, OVERRIDE_KEYS);
    if (!('files' in override)) throw new UserError(`${origin}: An override needs \`files\`.`);
  }
  try {
    for (const { encoding } of [config, ...(config.overrides ?? [])])
      if (encoding !== undefined) checkEncoding(encoding);
  } catch (error) {
    throw new UserError(`${origin}: ${causeOf(error)}.`);
  }
  return config;
}

export function checkRules(origin: string, { rules = {} }: FileSettings, known: ReadonlyMap<string, Rule>): void {
  for (const [id, setting] of Object.entries<unknown>(rules)) {
    const rule = known.get(id);
    if (!rule) throw new UserError(`${origin}: ${unknownName('rule', id, known.keys())}`);
    const [level, options = {}, ...rest] = Array.isArray(setting) ? (setting as unknown[]) : [setting];
    const where = `${origin}, rule \`${id}\``;
    if (!LEVELS.some((each) => each === level) || rest.length > 0) {
      const advice =
        typeof level === 'string' && rest.length === 0
          ? unknownName('level', level, LEVELS)
          : 'Write "off", "warn", "error" or [level, options].';
      throw new UserError(`${where}: ${advice}`);
    }
    const schemas = Object.entries(rule.meta.options ?? {}).map(([name, { schema }]) => [name, schema] as const);
    checkKeys(where, 'option', options, Object.fromEntries(schemas));
  }
}
