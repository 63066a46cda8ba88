import path from 'node:path';
import { DEFAULT_TARGET, type Target } from '../dialect/targets';
import { defaultOptions, type Rule } from '../engine/rule';
import type { ActiveRule } from '../engine/settings';
import { ignoreList, relativePath, type IgnoreList } from '../files/ignores';
import { UserError } from '../files/user-error';
import { load } from '../packages/load';
import { configFileIn } from './config-files';
import { Layers, type Layer } from './layers';
import type { Plugin } from './plugins';
import { listOf, PRESETS, type Config, type FileSettings, type Level, type Override, type Preset } from './shape';
import { checkConfig, unknownName } from './validate';

export interface ConfigOptions {
  /** Relative paths start here. The default is the current folder. */
  cwd?: string;
  /** Use this file in place of the nearest one. `false` uses none. */
  configFile?: string | false;
  /** Settings that go before those of the config file. */
  config?: Config;
  /** Takes the place of the presets that the config extends. */
  preset?: Preset;
}

/** What applies to one file. */
export interface ResolvedConfig {
  target: Target;
  encoding?: string;
  schema: { pattern: string; folder: string; origin: string }[];
  rules: ActiveRule[];
  embedded: boolean;
  wrappers: string[];
}

/** A config or one of its overrides. */
interface Step extends Layer {
  settings: FileSettings;
  matches: (file: string) => boolean;
}

function presetLevel({ meta }: Rule, preset: Preset, target: Target): Level {
  if (meta.preset === 'error' || meta.preset === 'warn') return meta.preset;
  return preset === 'all' || (meta.preset === 'guide' && (preset === 'guide' || meta.recommendedFor?.includes(target)))
    ? 'warn'
    : 'off';
}

function matcher(patterns: Override['excludedFiles']): (relative: string) => boolean {
  const globs = listOf(patterns).map((each) => each.replaceAll('\\', '/').replace(/^\.\//, ''));
  const anywhere = globs.map((glob) => (glob.includes('/') ? glob.replace(/\/$/, '/**') : `**/${glob}`));
  return globs.length === 0 ? () => false : load('picomatch')(anywhere, { dot: true, nocase: true });
}

/** The config of a folder. */
export class Project {
  readonly rules: ReadonlyMap<string, Rule>;
  readonly plugins: ReadonlyMap<string, Plugin>;
  readonly ignores: IgnoreList[];
  readonly layers: readonly Layer[];
  private readonly preset: Preset;
  private readonly steps: Step[];
  private readonly resolved = new Map<string, ResolvedConfig>();

  constructor(
    readonly file: string | undefined,
    { layers, rules, plugins }: Layers,
    private readonly builtIn: ReadonlyMap<string, Rule>,
    preset: Preset | undefined,
  ) {
    this.rules = rules;
    this.plugins = plugins;
    this.layers = layers.filter((layer) => typeof layer !== 'string');
    this.ignores = this.layers.flatMap(({ config, folder }) =>
      config.ignorePatterns ? [ignoreList(folder, [...listOf(config.ignorePatterns)])] : [],
    );
    this.preset = preset ?? layers.findLast((layer) => typeof layer === 'string') ?? 'recommended';
    this.steps = this.layers.flatMap((layer) => [
      { ...layer, settings: layer.config, matches: () => true },
      ...overridesOf(layer),
    ]);
  }

  configFor(file: string): ResolvedConfig {
    const applies = this.steps.map((step) => step.matches(file));
    const key = applies.join();
    const config = this.resolved.get(key) ?? this.merge(this.steps.filter((_, index) => applies[index]));
    this.resolved.set(key, config);
    return config;
  }

  private merge(layers: Step[]): ResolvedConfig {
    const last = (key: keyof FileSettings): Step | undefined =>
      layers.findLast(({ settings }) => settings[key] !== undefined);
    const target = last('target')?.settings.target ?? DEFAULT_TARGET;
    const rules = [...this.rules].flatMap(([id, rule]): ActiveRule[] => {
      let level = this.builtIn.has(id) ? presetLevel(rule, this.preset, target) : 'off';
      let options = defaultOptions(rule);
      for (const { settings } of layers) {
        const setting = settings.rules?.[id] ?? level;
        level = typeof setting === 'string' ? setting : setting[0];
        if (typeof setting !== 'string') options = { ...options, ...setting[1] };
      }
      return level === 'off' ? [] : [{ id, rule, severity: level === 'error' ? 2 : 1, options }];
    });
    const source = last('schema');
    const schema = source
      ? listOf(source.settings.schema).map((pattern) => ({ pattern, folder: source.folder, origin: source.origin }))
      : [];
    const embedded = Boolean(last('embedded')?.settings.embedded);
    const wrappers = layers.flatMap(({ settings }) =>
      typeof settings.embedded === 'object' ? (settings.embedded.calls ?? []) : [],
    );
    return { target, encoding: last('encoding')?.settings.encoding, schema, rules, embedded, wrappers };
  }
}

function overridesOf(layer: Layer): Step[] {
  return (layer.config.overrides ?? []).map((settings) => {
    const [included, excluded] = [matcher(settings.files), matcher(settings.excludedFiles)];
    const matches = (file: string): boolean =>
      included(relativePath(layer.folder, file)) && !excluded(relativePath(layer.folder, file));
    return { ...layer, settings, matches };
  });
}

/** Finds and loads the config that is nearest to each folder, once. */
export class Projects {
  readonly cwd: string;
  private readonly nearest = new Map<string, string | undefined>();
  private readonly loaded = new Map<string | undefined, Promise<Project>>();

  constructor(
    private readonly builtIn: ReadonlyMap<string, Rule>,
    private readonly options: ConfigOptions,
  ) {
    this.cwd = path.resolve(options.cwd ?? '.');
    if (options.preset && !PRESETS.includes(options.preset))
      throw new UserError(unknownName('preset', options.preset, PRESETS));
  }

  forFolder(folder: string): Promise<Project> {
    const { configFile } = this.options;
    const file =
      configFile === false
        ? undefined
        : configFile === undefined
          ? this.search(folder)
          : path.resolve(this.cwd, configFile);
    const project = this.loaded.get(file) ?? this.load(file);
    this.loaded.set(file, project);
    return project;
  }

  private search(folder: string): string | undefined {
    if (!this.nearest.has(folder)) {
      const parent = path.dirname(folder);
      this.nearest.set(folder, configFileIn(folder) ?? (parent === folder ? undefined : this.search(parent)));
    }
    return this.nearest.get(folder);
  }

  private async load(file: string | undefined): Promise<Project> {
    const layers = new Layers(this.builtIn);
    const { config, preset } = this.options;
    if (file) await layers.addFile(file);
    if (config) await layers.add({ config: checkConfig('Options', config), folder: this.cwd, origin: 'Options' });
    return new Project(file, layers, this.builtIn, preset);
  }
}
