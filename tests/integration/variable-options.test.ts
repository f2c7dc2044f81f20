import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { ConfigurationBuilder, list, record, string } from '@confstack/core';
import { dotenvFile } from '@confstack/store-dotenv';
import { envStore, type EnvStoreOptions } from '@confstack/store-env';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';

function inEnvironment(text: string, options: EnvStoreOptions) {
  const env = { ...parseEnv(text) };
  return { store: envStore({ ...options, env }), variables: () => env };
}

function inFile(text: string, options: EnvStoreOptions) {
  const file = join(scratchFolder(), '.env');
  writeFileSync(file, text);
  const variables = () => ({ ...parseEnv(readFileSync(file, 'utf8')) });
  return { store: dotenvFile(file, options), variables };
}

const schema = {
  db: { host: string({ default: 'local', writable: true }) },
  user: string({ writable: true }),
  tags: list(string(), { default: ['a'] }),
  zones: record(string()),
};

describe.each([inEnvironment, inFile])('%o', (open) => {
  it("with empty: 'unset', an empty variable is not set until a write fills it", () => {
    const { store, variables } = open('DB_HOST=\nTAGS=\nZONES__eu=\n', { empty: 'unset' });
    const config = new ConfigurationBuilder(schema).use(store).build();
    expect([config.db.host, config.tags, Object.keys(config.zones)]).toEqual(['local', ['a'], []]);
    expect([store.keys!(''), store.entriesAt!('')]).toEqual([[], []]);
    config.db.host = 'far';
    expect(thrownBy(() => (config.db.host = '')).code).toBe('CANNOT_STORE');
    expect(variables()).toEqual({ DB_HOST: 'far', TAGS: '', ZONES__eu: '' });
  });

  it("with only: 'aliases', no other variable is read, named or written", () => {
    const options = { only: 'aliases', aliases: { PGHOST: 'db.host' } } as const;
    const { store, variables } = open('DB_HOST=x\nUSER=root\n', options);
    const config = new ConfigurationBuilder(schema).use(store).build();
    expect([config.db.host, config.user, store.keys!('')]).toEqual(['local', null, []]);
    expect(store.namesFor!('db.host')).toMatchObject([{ name: 'PGHOST' }]);
    expect(store.namesFor!('user')).toEqual([]);
    config.db.host = 'far';
    expect(config.db.host).toBe('far');
    expect(() => (config.user = 'me')).toThrow('alias');
    expect(variables()).toEqual({ DB_HOST: 'x', USER: 'root', PGHOST: 'far' });
  });
});

it('another word for empty or only is reported with the right one', () => {
  const options = { only: 'alias' } as never;
  expect(envStore(options).warningsFor!()[0]!.message).toContain("'aliases'");
  expect(() => dotenvFile('.env', options)).toThrow("'aliases'");
});
