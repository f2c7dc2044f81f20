import { deepStrictEqual } from 'node:assert';
import { expect, it } from 'vitest';
import { int, list, record, reload, snapshot } from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  a: int({ writable: true }),
  db: { port: int() },
  n: list({ x: int() }),
  r: record({ y: int() }),
};
const entries = { a: '1', 'db.port': '2', 'n[0].x': '3', 'r.k.y': '4' };

it('is plain data that compares deeply and clones', () => {
  const data = snapshot(configure(schema, entries));
  deepStrictEqual(data, { a: 1, db: { port: 2 }, n: [{ x: 3 }], r: { k: { y: 4 } } });
  expect(structuredClone(data)).toStrictEqual(data);
});

it('is frozen all the way down', () => {
  const data: any = snapshot(configure(schema, entries));
  expect(
    [data, data.db, data.n, data.n[0], data.r, data.r.k].filter((part) => !Object.isFrozen(part)),
  ).toEqual([]);
});

it('is the same object until something changes, and never changes itself', async () => {
  const config = configure(schema, entries);
  const before = snapshot(config);
  await reload(config);
  config.a = 1;
  expect(snapshot(config)).toBe(before);
  config.a = 5;
  expect([before, snapshot(config)]).toMatchObject([{ a: 1 }, { a: 5 }]);
});

it('of a group covers only that group', () => {
  const store = fullStore(entries);
  const config = configure(schema, store);
  const before = snapshot(config.db);
  config.a = 5;
  expect(snapshot(config.db)).toBe(before);
  store.change({ 'db.port': '6' });
  expect([before, snapshot(config.db)]).toEqual([{ port: 2 }, { port: 6 }]);
});
