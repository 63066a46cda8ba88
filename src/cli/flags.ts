import type { Command } from 'commander';
import { LEVELS, PRESETS, type Config, type Level, type Preset } from '../config/shape';
import { TARGETS, type Target } from '../dialect/targets';
import { load } from '../packages/load';
import { ownVersion } from '../packages/own-files';
import { FORMATS } from '../report/formats';
import type { LintOptions } from '../run/options';
import type { Terminal } from './terminal';

export interface Flags {
  fix?: boolean;
  fixUnsafe?: boolean;
  diff?: boolean;
  format: string;
  outputFile?: string;
  config?: string;
  preset?: Preset;
  target?: Target;
  from?: 'tsql';
  schema?: string[];
  rule?: Record<string, Level>;
  encoding?: string;
  embedded?: boolean;
  quiet?: boolean;
  maxWarnings?: number;
  jobs?: number;
  stdin?: boolean;
  stdinFilename?: string;
  baseline?: string;
  updateBaseline?: boolean;
  pruneBaseline?: boolean;
  init?: boolean;
  listRules?: boolean;
  explain?: string;
  printConfig?: string;
  color?: boolean;
}

const DEFAULT_FORMAT = 'stylish';

function addRule(value: string, previous: Flags['rule']): Flags['rule'] {
  const [, id, written] = /^\s*(\S+?)\s*[:=]\s*(\w+)\s*$/.exec(value) ?? [];
  const level = LEVELS.find((each) => each === written);
  if (!id || !level) throw new (load('commander').InvalidArgumentError)('Write id:off, id:warn or id:error.');
  return { ...previous, [id]: level };
}

function wholeNumber(least: number): (value: string) => number {
  return (value) => {
    if (!/^-?\d+$/.test(value) || Number(value) < least)
      throw new (load('commander').InvalidArgumentError)(`Write a whole number, ${least} or more.`);
    return Number(value);
  };
}

export function command(): Command {
  const { Command, Option } = load('commander');
  return new Command('sqllint')
    .description('Lints SAP HANA SQL and SQLScript, and migrates T-SQL. With no path it lints the current folder.')
    .argument('[paths...]', 'files, folders or globs')
    .optionsGroup('Fixing:')
    .option('--fix', 'apply the safe fixes')
    .option('--fix-unsafe', 'also apply fixes that rest on a guess')
    .option('--diff', 'show the fixes and write nothing')
    .addOption(new Option('--from <dialect>', 'treat all code as coming from SQL Server').choices(['tsql']))
    .optionsGroup('Configuration:')
    .option('-c, --config <file>', 'use this config in place of the nearest one')
    .addOption(new Option('--preset <name>', 'the rules to start from').choices(PRESETS))
    .addOption(new Option('--target <release>', 'the HANA release (default: hana2)').choices(TARGETS))
    .option(
      '--schema <glob>',
      'DDL, HDI or CSV files that define your tables; may be repeated',
      (glob, previous?: string[]) => [...(previous ?? []), glob],
    )
    .option('--rule <id:level>', 'set a rule to off, warn or error; may be repeated', addRule)
    .optionsGroup('Input:')
    .option('--embedded', 'search folders for add-on code too: C#, VB.NET, Java and more')
    .option('--encoding <name>', 'the code page of files that are neither UTF-8 nor UTF-16')
    .option('-j, --jobs <count>', 'how many threads to use (default: several for a large run)', wholeNumber(1))
    .option('--stdin', 'lint standard input')
    .option('--stdin-filename <file>', 'the name under which standard input is linted')
    .optionsGroup('Output:')
    .option('-f, --format <name>', `${[...FORMATS.keys()].join(', ')}, or a plugin's`, DEFAULT_FORMAT)
    .option('-o, --output-file <file>', 'write the report to a file')
    .option('--quiet', 'report errors only')
    .option('--max-warnings <count>', 'exit with 1 if there are more warnings', wholeNumber(-1))
    .option('--color', 'use colour even when not on a terminal')
    .option('--no-color', 'never use colour')
    .optionsGroup('Legacy code:')
    .option('--baseline <file>', 'leave out the findings that this file accepts')
    .addOption(new Option('--update-baseline', "accept today's findings").conflicts(['pruneBaseline', 'diff']))
    .addOption(
      new Option('--prune-baseline', 'drop accepted findings that are gone, and accept no new ones').conflicts('diff'),
    )
    .optionsGroup('Other tasks:')
    .option('--init', 'write a config for the current folder')
    .option('--list-rules', 'list the rules')
    .option('--explain <rule>', "show a rule's reason, options and examples")
    .option('--print-config <file>', 'show the settings that apply to a file')
    .version(ownVersion(), '-v, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .addHelpText('after', '\nExit code: 0 no errors; 1 errors, or too many warnings; 2 could not do the job.')
    .exitOverride();
}

/** Gives an exit code if there is no more to do: after `--help`, or a wrong flag. */
export function parseArguments(
  args: readonly string[],
  { out, err }: Terminal,
): { flags: Flags; paths: readonly string[] } | number {
  // A hook passes nothing but paths, and need not wait for commander to load.
  if (!args.some((each) => each.startsWith('-'))) return { flags: { format: DEFAULT_FORMAT }, paths: args };
  const program = command().configureOutput({
    writeOut: (text) => out.write(text),
    writeErr: (text) => err.write(text),
  });
  try {
    return { flags: program.parse(args, { from: 'user' }).opts<Flags>(), paths: program.args };
  } catch (error) {
    if (!(error instanceof load('commander').CommanderError)) throw error;
    return error.exitCode === 0 ? 0 : 2;
  }
}

export function lintOptionsOf(flags: Flags): LintOptions {
  const { target, schema, rule: rules, encoding, embedded } = flags;
  const config: Config = { target, schema, rules, encoding, embedded };
  return {
    configFile: flags.config,
    config: Object.values(config).some((value) => value !== undefined) ? config : undefined,
    preset: flags.preset,
    from: flags.from,
    fix: flags.fixUnsafe ? 'unsafe' : (flags.fix ?? flags.diff),
  };
}
