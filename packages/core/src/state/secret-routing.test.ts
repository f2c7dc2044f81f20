import { expect, it } from 'vitest';
import { list, readOnly, record, setter, string, update } from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  user: string({ writable: true }),
  token: string({ writable: true, secret: true }),
  admins: list({ name: string(), password: string({ secret: true }) }, { writable: true }),
  keys: record(string({ secret: true }), { writable: true }),
  setKey: setter(string({ secret: true })),
};

it('secret fields go only to secret stores, and the rest only to the others', () => {
  const [plain, vault] = [fullStore(), fullStore({}, { secret: true })];
  update(configure(schema, plain, vault), { user: 'u', token: 't' });
  expect([plain.held(), vault.held()]).toEqual([{ user: 'u' }, { token: 't' }]);
});

it('a list or record with a secret member goes whole to the secret stores, as a secret setter does', () => {
  const [plain, vault] = [fullStore(), fullStore({}, { secret: true })];
  const config = configure(schema, plain, vault);
  config.admins = [{ name: 'n', password: 'p' }];
  config.keys.a = 'k';
  config.setKey('b', 'l');
  expect(plain.held()).toEqual({});
  expect(vault.held()).toEqual({
    'admins.$l': '1',
    'admins[0].name': 'n',
    'admins[0].password': 'p',
    'keys.a': 'k',
    'Key.b': 'l',
  });
});

it.each([true, false])('with only one kind writable (secret: %s), it gets everything', (secret) => {
  const store = fullStore({}, { secret });
  update(configure(schema, store, readOnly(fullStore({}, { secret: !secret }))), {
    user: 'u',
    token: 't',
  });
  expect(store.held()).toEqual({ user: 'u', token: 't' });
});

it('a secret that a higher plain store holds is reported as shadowed', () => {
  const config = configure(schema, { token: 'old' }, fullStore({}, { secret: true }));
  expect(update(config, { token: 'new' }).shadowed).toEqual(['token']);
});
