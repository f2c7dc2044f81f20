import { type Command, Option } from 'commander';

/** Declares `confstack secrets` and its subcommands. */
export function addSecrets(program: Command): void {
  const secrets = program
    .command('secrets')
    .description("keep a project's secrets encrypted, outside its folder")
    .helpCommand(false);
  const actions = (): Promise<typeof import('../secrets/actions.ts')> =>
    import('../secrets/actions.ts');
  const subcommand = (name: string, description: string): Command =>
    secrets
      .command(name)
      .description(description)
      .option('--project <folder>', 'look for package.json from this folder upwards')
      .addOption(new Option('--id <id>', 'use the secrets with this id').conflicts('project'));

  secrets
    .command('init')
    .description('add a secrets id to package.json')
    .option('--project <folder>', 'look for package.json from this folder upwards')
    .option('--id <id>', 'add this id instead of a random one')
    .action(async (options) => (await import('../secrets/init.ts')).init(options));

  subcommand('set', 'save a secret')
    .argument('<name>', "the setting's key, such as db.password")
    .argument('[value]', 'if left out, it is read from standard input or a hidden prompt')
    .action(async (name, value, options) => (await actions()).set(name, value, options));

  subcommand('get', "print a secret's value")
    .argument('<name>', "the secret's name, in any letter case")
    .option('--json', 'print JSON')
    .action(async (name, options) => (await actions()).get(name, options));

  subcommand('list', "print the secrets' names")
    .option('--reveal', 'print the values too')
    .option('--json', 'print JSON')
    .action(async (options) => (await actions()).list(options));

  subcommand('remove', 'delete a secret')
    .argument('<name>', "the secret's name, in any letter case")
    .action(async (name, options) => (await actions()).remove(name, options));

  subcommand('clear', "delete all of the project's secrets").action(async (options) =>
    (await actions()).clear(options),
  );
}
