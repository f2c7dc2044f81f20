import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ConfigurationBuilder, field, port } from '../index.ts';
import { fieldsOf } from '../introspect.ts';
import { fullStore } from '../store/test-store.fixture.ts';
import { itParses } from './parser.fixture.ts';
import { portParser } from './port.ts';

itParses(portParser, {
  reads: [
    ['0', 0],
    ['8080', 8080],
    ['65535', 65535],
  ],
  refuses: {
    'from 0 to 65535': ['65536', '-1', '1e99'],
    'is not a whole number': ['http', '80.5', ':80'],
    'service link': ['tcp://10.0.0.1:6379', 'udp://[fd00::1]:53'],
  },
  values: fc.integer({ min: 0, max: 65535 }),
  wrong: ['80', 1.5, 70000],
});

const ownPort = field as (type: string, options?: object) => never;

it("a program's own parser called port serves field('port')", () => {
  const config = new ConfigurationBuilder({ x: ownPort('port') })
    .useTypeParser({ type: 'port', parse: (text) => `:${text}`, format: (text) => text.slice(1) })
    .use(fullStore({ x: 'http' }))
    .build();
  expect(config).toEqual({ x: ':http' });
});

it("a bare schema reads port() as a port, and field('port') as text", () => {
  const schema = { a: port({ default: '80' }), b: ownPort('port', { default: 'http' }) };
  expect(fieldsOf(schema).map((each) => each.default)).toEqual([80, 'http']);
});

it('an unknown option is an error', () => {
  expect(() => fieldsOf({ x: port({ defualt: 80 } as never) })).toThrow('write default');
});
