import { TARGETS, type Target } from '../dialect/targets';
import type { Rule } from '../engine/rule';

export const LEVELS = ['off', 'warn', 'error'] as const;
export const PRESETS = ['recommended', 'guide', 'all'] as const;

export type Level = (typeof LEVELS)[number];
export type Preset = (typeof PRESETS)[number];
export type RuleSetting = Level | [Level] | [Level, Record<string, unknown>];

/** The keys that an override may set too. */
export interface FileSettings {
  target?: Target;
  /** Globs of DDL, HDI or CSV files that define the user's tables. */
  schema?: string | string[];
  rules?: Record<string, RuleSetting>;
  /** The code page of files that are neither UTF-8 nor UTF-16. */
  encoding?: string;
  /** Search folders for add-on code too. `calls` names your own functions that take SQL. */
  embedded?: boolean | { calls?: string[] };
}

export interface Override extends FileSettings {
  files: string | string[];
  excludedFiles?: string | string[];
}

export interface Config extends FileSettings {
  $schema?: string;
  extends?: string | string[];
  plugins?: string[];
  overrides?: Override[];
  ignorePatterns?: string | string[];
}

export type JsonSchema = Record<string, unknown>;

function strings(description: string): JsonSchema {
  return { description, type: ['string', 'array'], items: { type: 'string' } };
}

const FILE_SETTINGS: Record<keyof FileSettings, JsonSchema> = {
  target: { description: 'The HANA release that the code must run on.', enum: TARGETS },
  schema: strings('Globs of DDL, HDI or CSV files that define your tables.'),
  rules: { description: 'The level and the options of each rule.', type: 'object' },
  encoding: { description: 'The code page of files that are neither UTF-8 nor UTF-16.', type: 'string' },
  embedded: {
    description: 'Search folders for add-on code too.',
    type: ['boolean', 'object'],
    additionalProperties: false,
    properties: {
      calls: {
        description: 'Your own functions that take SQL: `Name`, or `Name:2` if the SQL is the second argument.',
        type: 'array',
        items: { type: 'string', pattern: '^[^\\s:()]+(:[1-9][0-9]*)?$' },
      },
    },
  },
};

export const OVERRIDE_KEYS: Record<keyof Override, JsonSchema> = {
  files: strings('Globs of the files that this override is for.'),
  excludedFiles: strings('Globs of files that it leaves out.'),
  ...FILE_SETTINGS,
};

export const CONFIG_KEYS: Record<keyof Config, JsonSchema> = {
  $schema: { description: 'Lets an editor check this file.', type: 'string' },
  extends: strings('Presets and config files to build on.'),
  plugins: { description: 'Packages or files that hold more rules.', type: 'array', items: { type: 'string' } },
  ...FILE_SETTINGS,
  overrides: { description: 'Settings for some files only.', type: 'array', items: { type: 'object' } },
  ignorePatterns: strings('Files that are never linted, in the syntax of .gitignore.'),
};

function ruleSchema({ meta }: Rule): JsonSchema {
  const level = { $ref: '#/definitions/level' };
  const options = Object.entries(meta.options ?? {}).map(
    ([name, { schema, ...rest }]) => [name, { ...rest, ...schema }] as const,
  );
  const withOptions = {
    type: 'array',
    minItems: 1,
    maxItems: 2,
    items: [level, { type: 'object', additionalProperties: false, properties: Object.fromEntries(options) }],
  };
  return {
    description: meta.description,
    anyOf: [level, options.length > 0 ? withOptions : { $ref: '#/definitions/levelInList' }],
  };
}

/** The JSON Schema that editors check a config against. */
export function configSchema(rules: ReadonlyMap<string, Rule>): JsonSchema {
  const rulesReference = { rules: { $ref: '#/definitions/rules' } };
  const override = {
    type: 'object',
    required: ['files'],
    additionalProperties: false,
    properties: { ...OVERRIDE_KEYS, ...rulesReference },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'sqllint configuration',
    type: 'object',
    additionalProperties: false,
    properties: { ...CONFIG_KEYS, ...rulesReference, overrides: { ...CONFIG_KEYS.overrides, items: override } },
    definitions: {
      level: { enum: LEVELS },
      levelInList: {
        type: 'array',
        minItems: 1,
        maxItems: 2,
        items: [{ enum: LEVELS }, { type: 'object', maxProperties: 0 }],
      },
      rules: {
        ...FILE_SETTINGS.rules,
        properties: Object.fromEntries([...rules].map(([id, rule]) => [id, ruleSchema(rule)])),
        patternProperties: { '/': {} },
        additionalProperties: false,
      },
    },
  };
}

export function listOf(value: string | readonly string[] | undefined): readonly string[] {
  return typeof value === 'string' ? [value] : (value ?? []);
}
