import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { int, string } from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

const named = (kind: any, ...names: string[]) => ({
  namesFor: () => names.map((name) => ({ kind, name })),
});
const required = string({ required: true });
const messageOf = (schema, ...stores) =>
  thrownBy(() => configure(schema, ...stores)).problems[0].message;

it('says how each store would take a missing setting, and what was nearly it', () => {
  const env = fullStore(
    { DB_ULR: 'x' },
    { ...named('variable', 'DATABASE_URL', 'APP_DB_URL'), locate: (key) => `APP_${key}` },
  );
  const file = fullStore({}, { name: 'app.ini', ...named('key', '[db] url') });
  expect(
    messageOf({ db: { url: required } }, fullStore({}, named('flag', '--db.url')), env, file),
  ).toBe(
    'is required; set DATABASE_URL or APP_DB_URL, pass --db.url, or add it to app.ini. Found APP_DB_ULR.',
  );
});

it('names a near miss in a file by its key and line', () => {
  const file = fullStore({ tokn: 'x' }, { name: 'app.ini', locate: () => 'app.ini:3' });
  expect(messageOf({ token: required }, file)).toBe(
    'is required; add it to app.ini. Found tokn (app.ini:3).',
  );
});

it.each([
  [{ host: required, post: string() }, { post: 'x' }],
  [{ db1: { url: required } }, { 'db2.url': 'x' }],
  [{ id: required }, { ip: 'x' }],
])('takes no other setting, number or short name for a slip: case %#', (schema, entries) => {
  expect(messageOf(schema, entries)).toBe('is required; add it to test');
});

it('says why a setting with bounds is required, and that there is no store', () => {
  expect(messageOf({ port: int({ min: 1 }) })).toBe(
    'is required, since 0 is out of range; use() a store that has it',
  );
});
