import { ConfigurationBuilder, int, list, record, snapshot, string } from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { argvStore } from './index.ts';

const schema = {
  mainDb: { host: string(), port: int() },
  env: record(string()),
  pools: record({ size: int() }),
  ports: record(list(int())),
  users: list({ name: string() }),
};
const read = (...args: string[]) =>
  snapshot(new ConfigurationBuilder(schema).use(argvStore({ args, strict: true })).build());

it.each([
  [['--main-db', '{"host":"x"}', '--main-db.port=1'], { mainDb: { host: 'x', port: 1 } }],
  [['/mainDb', '{"host":"a=b"}'], { mainDb: { host: 'a=b' } }],
  [['mainDb:{"host":"a=b"}'], { mainDb: { host: 'a=b' } }],
  [['--env={"a":"1"}'], { env: { a: '1' } }],
  [['--pools.a', '{"size":2}'], { pools: { a: { size: 2 } } }],
  [['--users:0={"name":"x"}'], { users: [{ name: 'x' }] }],
])('takes the JSON object in %j as members', (args, expected) => {
  expect(read(...args)).toMatchObject(expected);
});

it.each(['--main-db=x', '--env=[1]', '--env={', '--pools.a.szie=1'])('strict refuses %s', (arg) => {
  expect(thrownBy(() => read(arg)).message).toContain('no setting takes this argument');
});

it('keeps the names of a record that differ only in case', () => {
  expect(read('--env.A=0', '--env.a=2', '--ENV:A=1').env).toEqual({ A: '1', a: '2' });
  expect(read('--pools.A.size=1', '--pools.a.size=2').pools).toEqual({
    A: { size: 1 },
    a: { size: 2 },
  });
});

it('does not take such names for repeats of one flag', () => {
  expect(read('--ports.A=1', '--ports.a=2').ports).toEqual({ A: [1], a: [2] });
  expect(read('--ports.A=1', '--ports.a=3', '--ports.A=2').ports).toEqual({ A: [1, 2], a: [3] });
});
