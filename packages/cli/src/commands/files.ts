import { type Command, InvalidArgumentError, Option } from 'commander';
import { allowDashedValue } from '../files/dashed-value.ts';
import { FORMATS } from '../files/format.ts';

function documentNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, counted from 0.');
}

/** Declares `get`, `set`, `unset` and `list`, which work on one file and need no schema. */
export function addFiles(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<file>', 'an INI, JSON, YAML, TOML, .env or XML file')
      .addOption(
        new Option('--format <name>', "the format, if the file's name does not tell it").choices(
          FORMATS,
        ),
      )
      .option('--encoding <label>', "the file's encoding, such as windows-1251")
      .option('--document <number>', 'which YAML document, counted from 0', documentNumber);
  const key = ['<key>', 'such as db.port, hosts[0] or labels["a.example"]'] as const;

  command('get', 'print one value of a file')
    .argument(...key)
    .option('--json', 'print JSON')
    .action(async (file, key, options) =>
      (await import('../files/get.ts')).get(file, key, options),
    );

  const set = command('set', 'change or add one value of a file')
    .argument(...key)
    .argument('<value>', 'the new text, which may start with a dash')
    .addOption(
      new Option('--type <type>', 'in JSON, YAML and TOML, write this type').choices([
        'string',
        'number',
        'boolean',
      ]),
    )
    .addOption(
      new Option(
        '--comment <action>',
        'in INI, what to do with a comment after the old value',
      ).choices(['keep', 'drop']),
    )
    .action(async (file, key, value, options) =>
      (await import('../files/set.ts')).set(file, key, value, options),
    );
  allowDashedValue(set);

  command('unset', 'remove a key from a file')
    .argument(...key)
    .option('-r, --recursive', 'remove a whole section or list')
    .action(async (file, key, options) =>
      (await import('../files/unset.ts')).unset(file, key, options),
    );

  command('list', 'print the keys and values of a file')
    .argument('[key]', 'only this section or list')
    .option('--reveal', 'print what looks like a secret too')
    .option('--json', 'print JSON')
    .action(async (file, key, options) =>
      (await import('../files/list.ts')).list(file, key, options),
    );
}
