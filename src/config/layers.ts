import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Rule } from '../engine/rule';
import { UserError } from '../files/user-error';
import { readConfigFile } from './config-files';
import { isPath, loadPlugin, type Plugin } from './plugins';
import { listOf, PRESETS, type Config, type Preset } from './shape';
import { checkConfig, checkRules, unknownName } from './validate';

/** One config, with the folder that its paths are relative to. */
export interface Layer {
  config: Config;
  folder: string;
  /** For messages. */
  origin: string;
}

/** A config with all that it extends, earliest first. */
export class Layers {
  readonly layers: (Layer | Preset)[] = [];
  readonly plugins = new Map<string, Plugin>();
  readonly rules: Map<string, Rule>;

  constructor(builtIn: ReadonlyMap<string, Rule>) {
    this.rules = new Map(builtIn);
  }

  async addFile(file: string, chain: readonly string[] = []): Promise<void> {
    await this.add(
      { config: checkConfig(file, await readConfigFile(file)), folder: path.dirname(file), origin: file },
      chain,
    );
  }

  async add(layer: Layer, chain: readonly string[] = []): Promise<void> {
    const { config, folder, origin } = layer;
    if (chain.includes(origin))
      throw new UserError(`${origin}: The config extends itself, through ${chain.join(', ')}.`);
    for (const specifier of config.plugins ?? []) {
      const [name, plugin] = await loadPlugin(origin, specifier, folder);
      this.plugins.set(name, plugin);
      for (const [id, rule] of Object.entries(plugin.rules ?? {})) this.rules.set(`${name}/${id}`, rule);
    }
    for (const base of listOf(config.extends)) await this.extend(layer, base, [...chain, origin]);
    for (const settings of [config, ...(config.overrides ?? [])]) checkRules(origin, settings, this.rules);
    this.layers.push(layer);
  }

  private async extend({ folder, origin }: Layer, base: string, chain: readonly string[]): Promise<void> {
    const presets = new Map<string, Preset | Config>(PRESETS.map((preset) => [`sqllint:${preset}`, preset]));
    for (const [name, { configs = {} }] of this.plugins) {
      for (const [key, config] of Object.entries(configs)) presets.set(`${name}/${key}`, config);
    }
    const preset = presets.get(base.replace(/^plugin:/, '')) ?? presets.get(base.replace(':', '/'));
    const file = path.resolve(folder, base.replaceAll('\\', '/'));
    if (typeof preset === 'string') this.layers.push(preset);
    else if (preset) await this.add({ config: checkConfig(base, preset), folder, origin: base }, chain);
    else if (isPath(base) || existsSync(file)) await this.addFile(file, chain);
    else throw new UserError(`${origin}: ${unknownName('preset', base, presets.keys())}`);
  }
}
