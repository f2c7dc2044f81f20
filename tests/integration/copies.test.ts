import { int, list, record, string } from '@confstack/core';
import _ from 'lodash';
import { expect, it } from 'vitest';
import { stack } from './stack.fixture.ts';

const json = '{ "ui": { "theme": "dark" }, "ports": [1], "limits": { "a": 1 } }';
const schema = {
  ui: { theme: string({ writable: true }) },
  ports: list(int(), { writable: true }),
  limits: record(int(), { writable: true }),
};

it('merging into a copy of a configuration writes nothing', () => {
  const { open, text } = stack({ json });
  const config = open(schema, 'json');
  const merged = _.merge({}, config, { ui: { theme: 'x' }, ports: [2], limits: { b: 2 } });
  expect(merged).toStrictEqual({ ui: { theme: 'x' }, ports: [2], limits: { a: 1, b: 2 } });
  expect([text('json'), config.ui.theme]).toEqual([json, 'dark']);
});

it('a deep clone is data of its own', () => {
  const config = stack({ json }).open(schema, 'json');
  const copy = _.cloneDeep(config.ui);
  copy.theme = 'x';
  copy.added = 1;
  expect([JSON.stringify(copy), config.ui.theme]).toEqual(['{"theme":"x","added":1}', 'dark']);
  expect(_.cloneDeep(config)).toEqual(JSON.parse(json));
});
