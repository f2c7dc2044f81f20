import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bytes, ConfigurationBuilder, list, port } from '@confstack/core';
import { jsonFile } from '@confstack/store-json';
import { tomlFile } from '@confstack/store-toml';
import { yamlFile } from '@confstack/store-yaml';
import { scratchFolder, thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';

const schema = {
  port: port({ writable: true }),
  limit: bytes({ writable: true, max: '1MiB' }),
  more: list(port(), { writable: true }),
};

it.each([jsonFile, yamlFile, tomlFile])('%o writes ports and sizes as numbers', (open) => {
  const file = join(scratchFolder(), 'app');
  const store = open(file, { optional: true });
  const config = new ConfigurationBuilder(schema).use(store).build();
  expect([config.port, config.limit]).toEqual([0, 0]);
  config.port = 8080;
  config.limit = 1024;
  config.more = [443];
  expect(thrownBy(() => (config.limit = 2 ** 21)).message).toContain('at most 1048576');
  expect(readFileSync(file, 'utf8').match(/["']?\d+/g)).toEqual(['8080', '1024', '443']);
});
