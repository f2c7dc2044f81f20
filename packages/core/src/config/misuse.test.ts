import { thrownBy } from '@confstack/test-support';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  ConfigurationBuilder,
  duration,
  group,
  int,
  list,
  oneOf,
  readOnly,
  record,
  reload,
  string,
  update,
} from '../index.ts';
import { bareStore, configure, fullStore } from '../store/test-store.fixture.ts';

afterEach(() => void vi.restoreAllMocks());

const any = (value: unknown): any => value;

function warned(schema: any, options: any = {}, store = fullStore()) {
  const warnings: any[] = [];
  const onWarning = (warning) => warnings.push(warning);
  const config: any = new ConfigurationBuilder(schema, { onWarning, ...options })
    .use(store)
    .build();
  return { config, warnings };
}

describe.each<[string, unknown, object?]>([
  ['requried is not an option of string(); write required', string(any({ requried: true }))],
  ['colour is not an option of string(); it takes default', string(any({ colour: 1 }))],
  ['uint is not an option of duration(); write unit', duration(any({ uint: 's' }))],
  ['seperator is not an option of list(); write separator', list(int(), any({ seperator: ',' }))],
  [
    'writeable is not an option of record(); write writable',
    record(int(), any({ writeable: true })),
  ],
  ['validate is not an option of group()', group({}, any({ validate: {} }))],
  ['required of int() must be of type boolean', int(any({ required: 0 }))],
  ['int() takes an object of options, such as { default: ... }', int(any(8080))],
  ["write oneOf(['a', 'b'])", oneOf(any('a'), any('b'))],
  ['validate must be a Standard Schema', string(any({ validate: () => true }))],
  ['has a min that is above its max', int({ min: 2, max: 1, default: null })],
  [
    'precedance is not an option of ConfigurationBuilder; write precedence',
    int(),
    { precedance: 'last' },
  ],
  ['cacheFor of ConfigurationBuilder must be of type number', int(), { cacheFor: '5s' }],
  ['cacheFor must be 0 or more', int(), { cacheFor: -1 }],
])('%s', (message, x, options) => {
  it('is a warning', () => {
    expect(
      warned({ x }, options)
        .warnings.map((each) => each.message)
        .join(),
    ).toContain(message);
  });

  it('is an error under strict', () => {
    expect(thrownBy(() => warned({ x }, { ...options, strict: true })).message).toContain(message);
  });
});

it.each<[string, () => unknown]>([
  [
    'useTypeParser() takes a parser',
    () => new ConfigurationBuilder().useTypeParser(any(undefined)),
  ],
  [
    'with canRead, canWrite, read and write',
    () => new ConfigurationBuilder().use(any({ canRead: true })),
  ],
  ['call it, as in use(fullStore())', () => new ConfigurationBuilder().use(any(fullStore))],
  [
    'validate must be a Standard Schema',
    () => warned({ x: int(any({ validate: () => true })) }, {}, fullStore({ x: '1' })),
  ],
  ["write oneOf(['a', 'b'])", () => warned({ x: oneOf(any('a')) }, {}, fullStore({ x: 'a' }))],
  ['port: is a plain number, not a field; write one such as int(', () => configure({ port: 8080 })],
  ['port: is a function; call it, as in int()', () => configure({ port: int })],
  [
    'port: has a min that is above its max',
    () => configure({ port: int({ min: 2, max: 1 }) }, { port: '1' }),
  ],
  [
    'a.b: holds itself',
    () => {
      const schema: any = { a: {} };
      schema.a.b = schema;
      configure(schema);
    },
  ],
])('the error says: %s', (message, action) => {
  expect(thrownBy(action)).toMatchObject({
    name: 'ConfigError',
    message: expect.stringContaining(message),
  });
});

it('warns of a parser without parse, a store without write, and an unknown option of update', () => {
  const onWarning = vi.fn();
  const builder = new ConfigurationBuilder({}, { onWarning }).useTypeParser(any({ type: 'x' }));
  update(builder.use(bareStore({}, { write: undefined })).build(), {}, any({ too: 1 }));
  expect(onWarning.mock.calls.map(([{ message }]) => message)).toEqual([
    'unnamed store has canWrite, but no write',
    'useTypeParser() takes a parser, with type, parse and format',
    'too is not an option of update(); write to',
  ]);
});

it.each([
  string(any({ secrte: true })),
  string(any({ sensitive: true })),
  list(string(), any({ Secret: true })),
])('masks a field whose option was meant to make it secret: case %#', (x) => {
  const { config, warnings } = warned({ x }, {}, fullStore({ x: 'hunter2' }));
  expect(warnings).toMatchObject([{ code: 'UNKNOWN_OPTION', key: 'x' }]);
  expect(JSON.stringify(config)).not.toContain('hunter2');
});

describe("a store's warning", () => {
  const doubting = (entries) =>
    fullStore(entries, {
      warningsFor: (key) => (key ? [{ code: 'ODD', key, message: 'is odd', source: 'test' }] : []),
    });

  it('is given once, and only for text that becomes a value', async () => {
    const { config, warnings } = warned(
      { a: int(), b: int() },
      {},
      doubting({ a: '1', unread: '2' }),
    );
    await reload(config);
    expect(warnings).toEqual([{ code: 'ODD', key: 'a', message: 'is odd', source: 'test' }]);
  });

  it('goes to the console by default', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    configure({ a: int() }, doubting({ a: '1' }));
    expect(warn).toHaveBeenCalledExactlyOnceWith('confstack: a: is odd (test)');
  });

  it('stops a reload under strict', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const store = doubting({});
    const { config } = warned({ a: int() }, { strict: true }, store);
    store.stage({ a: '1' });
    await expect(reload(config)).rejects.toMatchObject({ code: 'INVALID_SETTINGS' });
    expect(config.a).toBe(0);
  });
});

it('strict refuses an assignment that no store can take', () => {
  const { config } = warned(
    { a: int({ writable: true }) },
    { strict: true },
    any(readOnly(fullStore())),
  );
  expect(thrownBy(() => (config.a = 1)).code).toBe('NO_WRITABLE_STORE');
});
