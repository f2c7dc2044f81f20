import { inspect } from 'node:util';
import { thrownBy } from '@confstack/test-support';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import {
  ConfigurationBuilder,
  expand,
  getter,
  int,
  list,
  readOnly,
  record,
  section,
  snapshot,
  string,
} from '../index.ts';
import { trace } from '../introspect.ts';
import { bareStore, configure, failingStore, fullStore } from '../store/test-store.fixture.ts';

const open = (entries, options?) => expand(fullStore(entries), options);
const valueOf = (a: string, others = {}) => configure({ a: string() }, open({ a, ...others })).a;
const printed = (config) => inspect(config) + JSON.stringify([config, trace(config)].map(plain));
const plain = (value) => JSON.stringify(value, (key, each) => (key === 'layer' ? '' : each));
const writable = { writable: true } as const;

describe('syntax', () => {
  const names = { B: 'b', EMPTY: '', 'log-level': 'debug', 'db.host': 'h', N: '${B}${B}' };
  it.each([
    ['x${B}y${N}', 'xbybb'],
    ['${db.host} ${db:host} ${log-level}', 'h h debug'],
    ['${X:-d} ${EMPTY:-d} ${X-d} [${EMPTY-d}] [${EMPTY?why}]', 'd d d [] []'],
    ['${X:-${Y:-${B}}} ${B:-${X}}', 'b b'],
    ['${X:-{"a": {}}}', '{"a": {}}'],
    ['$${B} $$${B} pa$$word $(id) $X } \\${B}', '${B} $${B} pa$$word $(id) $X } \\b'],
  ])('%s gives %s', (text, expected) => expect(valueOf(text, names)).toBe(expected));

  it.each([
    ['${X}', 'a: ${X} is not set; set it, or give a default, as in ${NAME:-text} (test:a)'],
    ['${EMPTY:?ask the admin}', '${EMPTY} is empty; ask the admin'],
    ['${db.max-size}', '${db.max-size} is not set'],
    ['${B:+x}', 'not understood'],
    ['${}', 'not understood'],
    ['${B', 'not closed'],
    ['${B:-x', 'not closed'],
    ['${X:-'.repeat(5000), 'more than 100 deep'],
  ])('refuses case %#', (text, message) => {
    expect(thrownBy(() => valueOf(text, names)).message).toContain(message);
  });

  it('reports every missing name once, and nothing of the type', () => {
    const { problems } = thrownBy(() => configure({ n: int() }, open({ n: '${X}${Y}${X}' })));
    expect(problems.map(({ message }) => message.slice(0, 4))).toEqual(['${X}', '${Y}']);
  });

  it('warns of $NAME only if that name is set', () => {
    const onWarning = vi.fn();
    const builder = new ConfigurationBuilder({ a: string() }, { onWarning });
    expect(builder.use(open({ a: '$B $X', B: 'b' })).build().a).toBe('$B $X');
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'BARE_REFERENCE', key: 'a' }]]);
  });

  it('refuses a misuse', () => {
    expect(thrownBy(() => open({}, { alow: [], allow: 'HOME' })).problems).toHaveLength(2);
    expect(thrownBy(() => expand(fullStore as never)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('names', () => {
  const schema = { a: string(), db: { host: string({ default: 'localhost' }) } };

  it('go by precedence, and then to the default', () => {
    const low = () => open({ a: '${db.host} ${DB_HOST}' });
    expect(configure(schema, low()).a).toBe('localhost localhost');
    expect(configure(schema, { 'db.host': 'x' }, low()).a).toBe('x x');
  });

  it('find a setting under its former key, which is as secret as the new one', () => {
    const build = (secret: boolean, a: string) =>
      new ConfigurationBuilder(
        { a: string(), b: string({ formerly: ['old'], secret }) },
        { onWarning() {} },
      )
        .use(fullStore({ old: 'x' }))
        .use(open({ a }))
        .build();
    expect(build(false, '${b}').a).toBe('x');
    for (const a of ['${b}', '${old}'])
      expect(thrownBy(() => build(true, a)).message).toContain('may not');
  });

  it('bring in text from a store without expand as it is', () => {
    expect(configure(schema, { 'db.host': '${a}' }, open({ a: '${db.host}' })).a).toBe('${a}');
  });

  it('look for themselves only in the other stores', () => {
    const stores = [open({ a: '${a}:1' }), open({ a: '${A}:2' }), { a: '3' }];
    expect(configure(schema, ...stores).a).toBe('3:2:1');
    expect(configure(schema, open({ 'db.host': '${DB_HOST:-x}' })).db.host).toBe('x');
  });

  it('show the chain of a cycle', () => {
    const error = thrownBy(() => valueOf('${b}', { b: '${c}', c: '${a}' }));
    expect(error.message).toContain('a -> b -> c -> a');
  });

  it('cannot grow without bound, in size or in time', () => {
    const doubling = (last: string) =>
      Object.fromEntries(
        Array.from({ length: 61 }, (_, n) => [`v${n}`, n < 60 ? `\${v${n + 1}}`.repeat(2) : last]),
      );
    expect(thrownBy(() => valueOf('${v0}', doubling('x'))).message).toContain('grows by more');
    expect(valueOf('${v0}', doubling(''))).toBe('');
  });

  it('reach the members of JSON text', () => {
    expect(valueOf('${db.host}', { db: '{"host": "${H}"}', H: 'h' })).toBe('h');
    expect(valueOf('${db.port}', { db: '{"port": ${P}}', P: '1' })).toBe('1');
  });
});

describe('every reader sees text that is expanded once', () => {
  it.each([bareStore, fullStore])('lists, JSON, getters and sections (%#)', (make) => {
    const entries = { X: '$${Y}', l: '${X} b', db: '{"host": "${X}"}', 'page.k': '${X}' };
    const schema = { l: list(string()), db: { host: string() }, page: getter(string()) };
    const config = configure(schema, expand(make(entries)));
    expect([config.l, config.db.host]).toEqual([['${Y}', 'b'], '${Y}']);
    expect([config.page('k'), section(config).get('db.host')]).toEqual(['${Y}', '${Y}']);
  });

  it('records', () => {
    const store = open({ X: '1', J: '{"n": 2}', 'r.a.n': '${X}', 'r.b': '${J}' });
    expect(snapshot(configure({ r: record({ n: int() }) }, store))).toEqual({
      r: { a: { n: 1 }, b: { n: 2 } },
    });
  });

  it('a group does not fall back past JSON text that is missing', () => {
    const build = () => configure({ db: { host: string() } }, open({ db: '${DB_JSON}' }));
    expect(thrownBy(build).message).toContain('${DB_JSON} is not set');
  });

  it.each([
    (store) => readOnly(expand(store)),
    (store) => expand(readOnly(store)),
    (store) => expand(expand(store)),
  ])('whatever else wraps the store (%#)', (wrap) => {
    expect(configure({ a: string() }, wrap(fullStore({ a: '${b}', b: '$${c}' }))).a).toBe('${c}');
  });
});

describe('secrets', () => {
  const vault = (entries) => fullStore(entries, { secret: true });
  const schema = { a: string(), pw: string({ secret: true }), plain: string() };

  it.each([
    ['an undeclared name', '${OTHER}', () => fullStore({ OTHER: 'hunter2' })],
    ['an undeclared name with a default', '${OTHER:-x}', () => fullStore({ OTHER: 'hunter2' })],
    ['a secret setting', '${pw}', () => fullStore({ pw: 'hunter2' })],
    ['a setting in a secret store', '${plain}', () => vault({ plain: 'hunter2' })],
    ['a setting made from a secret', '${plain}', () => open({ plain: '${pw}', pw: 'hunter2' })],
  ])('%s of another store must be allowed', (_, a, other) => {
    const { message } = thrownBy(() => configure(schema, other(), open({ a })));
    expect(message).toContain('add the name to allow');
    expect(message).not.toContain('hunter2');
    for (const allow of ['all', ['OTHER', 'pw', 'plain']]) {
      expect(configure(schema, other(), open({ a }, { allow })).a).toBe('hunter2');
    }
  });

  it.each([
    ['l', list(string(), { secret: true }), 'hunter2 x'],
    ['l', list({ pw: string({ secret: true }) }), '[{"pw": "hunter2"}]'],
    ['l.eu', record(string({ secret: true })), 'hunter2'],
  ])('a secret in a list or record must be allowed (%#)', (key, l, text) => {
    const build = () => configure({ a: string(), l }, { [key]: text }, open({ a: `\${${key}}` }));
    expect(thrownBy(build).message).toContain('add the name to allow');
  });

  it('a name of its own does not open that of a higher store', () => {
    const onWarning = vi.fn();
    const builder = new ConfigurationBuilder(schema, { onWarning });
    builder.use(fullStore({ KEY: 'hunter2' })).use(open({ a: '${KEY}', KEY: 'own' }));
    expect(builder.build().a).toBe('own');
    expect(onWarning.mock.calls).toMatchObject([[{ code: 'HIDDEN_OVERRIDE' }]]);
  });

  it.each([
    ['comes from a secret store', { a: 'x${V}' }, () => vault({ V: 'hunter2' })],
    ['is a secret setting', { a: 'x${pw}' }, () => fullStore({ pw: 'hunter2' })],
    ['a secret refers to', { a: 'x${V}', pw: '${V}' }, () => fullStore({ V: 'hunter2' })],
    ['is the password of a URL', { a: 'pg://u:${V}@h' }, () => fullStore({ V: 'hunter2' })],
  ])('a part that %s is never printed', (_, entries, other) => {
    const store = () => open(entries, { allow: 'all' });
    const config = configure(schema, store(), other());
    expect(config.a).toContain('hunter2');
    expect(printed(config)).not.toContain('hunter2');
    const error = thrownBy(() => configure({ ...schema, a: int() }, store(), other()));
    expect(error.message).not.toContain('hunter2');
  });

  it('an error quotes the unexpanded text', () => {
    const build = () =>
      configure({ n: int() }, open({ n: '${V}' }, { allow: 'all' }), vault({ V: 'x' }));
    expect(thrownBy(build).message).toContain('"${V}" is not');
  });

  it('a password that looks like a reference is not quoted', () => {
    expect(thrownBy(() => configure(schema, open({ pw: 'a${hunter2}' }))).message).not.toContain(
      'hunter2',
    );
  });
});

describe('changes', () => {
  it('to any part are followed', () => {
    const [own, other] = [fullStore({ url: '${urlBase}/${X:-x}', urlBase: 'a' }), fullStore()];
    const config = configure({ url: string() }, other, expand(own, { allow: ['X'] }));
    own.change({ urlBase: 'b' });
    expect(config.url).toBe('b/x');
    other.change({ X: 'y' });
    expect(config.url).toBe('b/y');
  });

  it('reach the settings that refer to a written one, and may not break them', () => {
    const store = fullStore({ text: '1', n: '${text}' });
    const config = configure({ text: string(writable), n: int() }, expand(store));
    config.text = '2';
    expect(thrownBy(() => (config.text = 'x')).problems).toMatchObject([{ key: 'n' }]);
    expect([config.n, store.held().text]).toEqual([2, '2']);
  });

  it('read back exactly', () => {
    const text = fc.string({ unit: fc.constantFrom('$', '{', '}', '${', 'q', '\\', ' ') });
    const schema = { a: string(writable), l: list(string(), writable) };
    const config = configure(schema, open({}));
    const readsBack = (a: string) => {
      Object.assign(config, { a, l: [a, a] });
      expect([config.a, config.l]).toEqual([a, [a, a]]);
    };
    fc.assert(fc.property(text, readsBack), { seed: 13, numRuns: 100 });
  });

  it('are undone to the unexpanded text', () => {
    const entries = { X: 'x', a: '${X} $${X}', l: '${X} $${X}' };
    const store = fullStore(entries);
    const schema = { a: string(writable), l: list(string(), writable) };
    const config = configure(schema, expand(store), failingStore());
    thrownBy(() => (config.a = 'new'));
    thrownBy(() => (config.l = ['new']));
    expect(store.held()).toEqual(entries);
  });

  it('keep the references of members that the schema lacks', () => {
    const store = fullStore({ X: 'x', 'l[0].n': '1', 'l[0].note': '${X}' });
    configure({ l: list({ n: int() }, writable) }, expand(store)).l = [{ n: 0 }, { n: 1 }];
    expect(store.held()['l[1].note']).toBe('${X}');
  });
});

it('trace shows the unexpanded text, and what it was made from', () => {
  const store = open({ a: '${B}/${pw}', B: 'b', pw: 'hunter2' });
  const [setting] = trace(configure({ a: string(), pw: string({ secret: true }) }, store)).settings;
  expect(setting!.found).toMatchObject([
    {
      text: '${B}/${pw}',
      madeFrom: [
        { name: 'B', key: 'B', source: 'test:B', text: 'b' },
        { name: 'pw', text: '***' },
      ],
    },
  ]);
});
