import { thrownBy } from '@confstack/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { int, list, string } from '../../index.ts';
import { bareStore, configure, fullStore, type Entries } from '../../store/test-store.fixture.ts';

const text = fc.oneof(
  fc.string({
    unit: fc.constantFrom('a', '1', ' ', '"', ',', ';', '|', '[', ']', '\n', '\\', '\u00a0'),
    maxLength: 5,
  }),
  fc.string({ unit: 'binary', maxLength: 5 }),
  fc.constantFrom('[]', '[1]', '["a"]', '[', ']', 'null'),
);
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 4 });

describe.each<[string, (entries?: Entries) => ReturnType<typeof bareStore>]>([
  ['four members', bareStore],
  [
    'keys but no writeMany',
    (entries) => {
      const store = bareStore(entries);
      return Object.assign(store, { keys: (prefix: string) => store.data.keys(prefix) });
    },
  ],
  ['every member', fullStore],
])('a list assigned to a store with %s', (_, make) => {
  const groups = { n: list({ user: string(), ids: list(int()) }, { writable: true }) };

  /** Whatever the store held before, it ends as if only the last list had been assigned. */
  function roundTrips(n: unknown, lists: fc.Arbitrary<unknown[]>) {
    fc.assert(
      fc.property(lists, lists, (earlier, value) => {
        const [store, fresh] = [make(), make()];
        const config = configure({ n }, store);
        config.n = earlier;
        config.n = value;
        configure({ n }, fresh).n = value;
        expect(config.n).toEqual(value);
        expect(configure({ n }, make(store.held())).n).toEqual(value);
        expect(store.held()).toEqual(fresh.held());
      }),
    );
  }

  it.each([undefined, ',', ';', '||', ', ', '\n'])(
    'reads back any strings, with the separator %j',
    (separator) => {
      roundTrips(list(string(), { writable: true, separator }), few(text));
    },
  );

  it('reads back any list of lists', () => {
    roundTrips(list(list(string()), { writable: true }), few(few(text)));
  });

  it('reads back any list of groups', () => {
    const element = fc.record(
      { user: fc.option(text), ids: few(fc.integer()) },
      { noNullPrototype: true },
    );
    roundTrips(groups.n, few(element));
  });

  it('is one text for single values, and leaves no old element', () => {
    const store = make({ 'n.$l': '2', 'n[0]': 'x', 'n[1]': 'y', next: 'kept' });
    configure({ n: list(string(), { writable: true }) }, store).n = ['a', 'b c', 'say "hi"'];
    expect(store.held()).toEqual({ n: 'a "b c" "say ""hi"""', next: 'kept' });
  });

  it('is flat keys with a length for groups, and leaves no old element', () => {
    const store = make({ 'n[0].user': 'x', 'n[0].ids[0]': '1', 'n[1].user': 'y' });
    configure(groups, store).n = [{ user: 'a', ids: [2, 3] }];
    expect(store.held()).toEqual({ 'n.$l': '1', 'n[0].user': 'a', 'n[0].ids': '2 3' });
  });

  it('leaves no element that lay past the old length', () => {
    const store = make({ 'n.$l': '1', 'n[0]': '1', 'n[1]': '2' });
    configure({ n: list(int(), { writable: true }) }, store).n = [5];
    expect(store.held()).toEqual({ n: '5' });
  });

  it('hides the default when empty, and shows it again when null', () => {
    const store = make({ 'n[0]': '1' });
    const config = configure({ n: list(int(), { writable: true, default: [7] }) }, store);
    config.n = [];
    expect(config.n).toEqual([]);
    config.n = null;
    expect([config.n, store.held()]).toEqual([[7], {}]);
  });
});

it('writeMany gets a deletion, then the text with its elements', () => {
  const store = fullStore();
  configure({ n: list(int(), { writable: true }) }, store).n = [5];
  expect(store.batches).toMatchObject([
    [
      { key: 'n', text: null, below: true },
      {
        key: 'n',
        text: '5',
        type: 'list',
        elements: [
          { key: 'n.$l', text: '1', type: 'length' },
          { key: 'n[0]', path: ['n', 0], text: '5', type: 'int' },
        ],
      },
    ],
  ]);
});

it('the assigned array is copied, not frozen or kept', () => {
  const config = configure({ n: list(int(), { writable: true }) }, {});
  const value = [1];
  config.n = value;
  value.push(2);
  expect(config.n).toEqual([1]);
});

it.each([[{ user: 'a', usr: 'b' }], [{}], ['a'], [null]])(
  'the element %j is refused',
  (element) => {
    const store = fullStore();
    const config = configure(
      { n: list({ user: string({ required: true }) }, { writable: true }) },
      store,
    );
    expect(thrownBy(() => (config.n = [element])).name).toBe('ConfigError');
    expect(store.writes).toEqual([]);
  },
);

it.each([bareStore, fullStore])('a key below a list that is no element stays (%#)', (make) => {
  const store = make({ hosts: 'a b', 'hosts[2]': 'c', 'hosts.timeout': '5' });
  configure({ hosts: list(string(), { writable: true }) }, store).hosts = ['z'];
  expect(['hosts', 'hosts[2]', 'hosts.timeout'].map((key) => store.read(key) ?? null)).toEqual([
    'z',
    null,
    '5',
  ]);
});

it('an element that stays takes along the members that its group does not declare', () => {
  const store = fullStore({
    'n.$l': '2',
    'n[0].user': 'a',
    'n[0].note': 'x',
    'n[1].user': 'b',
    'n[1].note': 'y',
  });
  const config = configure({ n: list({ user: string() }, { writable: true }) }, store);
  config.n = [config.n[1], { user: 'c' }];
  expect(store.held()).toEqual({
    'n.$l': '2',
    'n[0].user': 'b',
    'n[0].note': 'y',
    'n[1].user': 'c',
  });
});
