import { ConfigurationBuilder, expand, string } from '@confstack/core';
import { envStore } from '@confstack/store-env';
import { expect, it } from 'vitest';
import { unknownKeys } from './unknown-keys.ts';

it('a key that only a reference reads is known', () => {
  const env = { APP_URL: '${APP_BASE}/a', APP_BASE: '${host}', APP_HOST: 'h', APP_STRAY: 'x' };
  const store = expand(envStore({ prefix: 'APP_', env }));
  const builder = new ConfigurationBuilder({ url: string() }).use(store);
  expect(unknownKeys(builder).map(({ source }) => source)).toEqual(['APP_STRAY']);
});
