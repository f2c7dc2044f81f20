import { expect, it, vi } from 'vitest';
import {
  date,
  int,
  list,
  onChange,
  onError,
  readOnly,
  record,
  reload,
  update,
  url,
} from '../index.ts';
import { bareStore, configure, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  a: int({ writable: true }),
  db: { port: int({ writable: true }) },
  dbx: int(),
  n: list({ x: int() }),
  r: record(int()),
  at: date(),
  home: url(),
};

function watch(config: any) {
  const changes: any[] = [];
  onChange(config, (change) => changes.push(change));
  return changes;
}

it('fires once for a write, however many stores take it', () => {
  const config = configure(schema, { a: '1' }, {}, bareStore());
  const changes = watch(config);
  config.a = 2;
  expect(changes).toEqual([{ key: 'a', value: 2, previous: 1 }]);
});

it('does not fire when the value stays the same', () => {
  const store = fullStore({
    a: '1',
    at: '2024-03-01',
    home: 'https://a.test',
    'n[0].x': '1',
    'r.x': '1',
  });
  const config = configure(schema, readOnly(fullStore({ 'db.port': '9' })), store);
  const changes = watch(config);
  config.a = 1;
  config.db.port = 5;
  store.change({
    a: '0x1',
    at: '1 Mar 2024',
    home: 'https://A.test/',
    'n.$l': '1',
    'r.x': '+1',
    dbx: '0',
  });
  expect(changes).toEqual([]);
});

it('fires when a date or a URL really changes', () => {
  const store = fullStore({ at: '2024-03-01', home: 'https://a.test' });
  const changes = watch(configure(schema, store));
  store.change({ at: '2024-03-02', home: 'https://b.test' });
  expect(changes.map(({ key }) => key)).toEqual(['at', 'home']);
});

it('counts a list or a record as one setting', () => {
  const store = fullStore({ 'r.x': '1' });
  const changes = watch(configure(schema, store));
  store.change({ 'n[0].x': '1', 'n[1].x': '2', 'r.x': '2', 'r.y': '3' });
  expect(changes).toEqual([
    { key: 'n', value: [{ x: 1 }, { x: 2 }], previous: [] },
    { key: 'r', value: { x: 2, y: 3 }, previous: { x: 1 } },
  ]);
});

it('fires after all new values are in place', async () => {
  const [one, other] = [fullStore(), fullStore()];
  const config = configure(schema, one, other);
  const seen: number[][] = [];
  onChange(config, () => seen.push([config.a, config.db.port]));
  one.stage({ a: '1' });
  other.stage({ 'db.port': '2' });
  await reload(config);
  update(config, { a: 3, db: { port: 4 } });
  expect(seen).toEqual([
    [1, 2],
    [1, 2],
    [3, 4],
    [3, 4],
  ]);
});

it('covers only the group that it was given', () => {
  const store = fullStore();
  const changes = watch(configure(schema, store).db);
  store.change({ a: '1', 'db.port': '2', dbx: '3' });
  expect(changes).toEqual([{ key: 'db.port', value: 2, previous: 0 }]);
});

it('stops when unsubscribed, which ends only that subscription', () => {
  const config = configure(schema, {});
  const listener = vi.fn();
  const stop = onChange(config, listener);
  onChange(config, listener);
  stop();
  stop();
  config.a = 1;
  expect(listener).toHaveBeenCalledTimes(1);
});

it('goes on after a listener throws, and tells onError', () => {
  const config = configure(schema, {});
  const errors: unknown[] = [];
  onError(config, (error) => errors.push(error));
  onChange(config, () => {
    throw new Error('oops');
  });
  const changes = watch(config);
  config.a = 1;
  expect(changes).toHaveLength(1);
  expect(errors).toMatchObject([{ code: 'LISTENER_FAILED' }]);
});

it('tells onError when an async listener rejects', async () => {
  const config = configure(schema, {});
  const errors: unknown[] = [];
  onError(config, (error) => errors.push(error));
  onChange(config, () => Promise.reject(new Error('oops')));
  config.a = 1;
  await vi.waitFor(() => expect(errors).toMatchObject([{ code: 'LISTENER_FAILED' }]));
});

it('keeps changes in order when a listener assigns', () => {
  const config = configure(schema, {});
  onChange(config, () => (config.a = Math.min(config.a, 10)));
  const changes = watch(config);
  config.a = 50;
  expect(config.a).toBe(10);
  expect(changes.map(({ value }) => value)).toEqual([50, 10]);
});
