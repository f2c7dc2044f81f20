import { inspect } from 'node:util';
import { field, list } from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { type } from 'arktype';
import * as v from 'valibot';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { stack, type Sources } from './stack.fixture.ts';

it.each<[string, unknown, Sources, unknown]>([
  ['a default for unset text', z.coerce.number().default(80), {}, 80],
  ['a default for empty text', z.coerce.number().default(80), { env: { APP_X: '' } }, 80],
  ["the source's own kind first", z.union([z.string(), z.number()]), { json: '{"x": 5}' }, 5],
  ['then the text', v.string(), { json: '{"x": 1.10}' }, '1.10'],
  ['then the text as JSON', type('boolean'), { env: { APP_X: 'false' } }, false],
  ['an array in a flag', v.array(v.number()), { args: ['--x', '[1, 2]'] }, [1, 2]],
  ['an object in a file', type({ a: 'number[]' }), { json: '{"x": {"a": [1]}}' }, { a: [1] }],
  ['an object in a section', z.object({ a: z.string() }), { ini: '[x]\na = 1' }, { a: '1' }],
  ['the output of a transform', z.string().transform((text) => text.length), { ini: 'x = abc' }, 3],
  ['the elements of a list', list(z.number()), { ini: 'x = 1 2' }, [1, 2]],
])('a Standard Schema gives %s', (_, x, sources, value) => {
  expect((stack(sources).open({ x } as any) as any).x).toEqual(value);
});

it('reports the first failure with its place, and how to set what is missing', () => {
  const schema = { a: z.number().max(5), b: v.string(), c: type('number') };
  expect(
    thrownBy(() => stack({ json: '{"a": 6}', env: { APP_C: 'x' } }).open(schema)).problems,
  ).toMatchObject([
    {
      key: 'a',
      message: expect.stringContaining('<=5'),
      source: expect.stringContaining('app.json:1'),
    },
    { key: 'b', message: expect.stringContaining('set APP_B') },
    { key: 'c', source: 'APP_C' },
  ]);
});

it('takes options through field, and is read-only and synchronous', () => {
  const { open } = stack({ env: { APP_KEY: 'hunter2' } });
  const config: any = open({ x: field(z.string(), { secret: true, alias: 'key' }) });
  expect([config.x, JSON.stringify(config)]).toEqual(['hunter2', '{"x":"***"}']);
  expect(
    inspect(thrownBy(() => open({ key: field(type('number'), { secret: true }) }))),
  ).not.toContain('hunter2');
  expect(thrownBy(() => (config.x = 'a')).code).toBe('NOT_WRITABLE');
  expect(thrownBy(() => open({ key: field(z.string(), { writable: true } as any) })).code).toBe(
    'INVALID_SCHEMA',
  );
  expect(thrownBy(() => open({ key: z.string().refine(async () => true) })).message).toContain(
    'synchronous',
  );
});
