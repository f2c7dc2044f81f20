import { thrownBy } from '@confstack/test-support';
import { describe, expect, it } from 'vitest';
import {
  credential,
  date,
  field,
  getter,
  group,
  int,
  json,
  list,
  long,
  masked,
  onChange,
  record,
  string,
  toObject,
  toPublic,
  url,
} from '../index.ts';
import { configure, fullStore } from '../store/test-store.fixture.ts';

const schema = {
  open: { id: long(), since: date(), site: url(), tags: list(string()), limits: record(int()) },
  db: { password: string({ secret: true }), url: url(), login: credential() },
  admins: list({ name: string(), token: string({ secret: true }) }),
  getName: getter(string()),
};
const entries = {
  'open.id': '9007199254740993',
  'open.since': '2020-01-02T00:00:00Z',
  'open.site': 'https://a.test/',
  'open.tags': 'a b',
  'open.limits.eu': '1',
  'db.password': 'hunter2',
  'db.url': 'pg://app:hunter2@db/shop',
  'db.login': 'app:hunter2',
  'admins[0].name': 'ada',
  'admins[0].token': 'hunter2',
};

describe('toObject', () => {
  it('gives plain data with real secrets and no methods', () => {
    expect(toObject(configure(schema, entries))).toStrictEqual({
      open: {
        id: 9007199254740993n,
        since: new Date('2020-01-02T00:00:00Z'),
        site: new URL('https://a.test/'),
        tags: ['a', 'b'],
        limits: { eu: 1 },
      },
      db: {
        password: 'hunter2',
        url: new URL('pg://app:hunter2@db/shop'),
        login: { username: 'app', password: 'hunter2', domain: '' },
      },
      admins: [{ name: 'ada', token: 'hunter2' }],
    });
  });

  it('gives a copy that can be changed at any depth, and shares nothing', () => {
    const config = configure(schema, entries);
    const [copy, before] = [toObject(config), toObject(config)];
    copy.open.tags.push('c');
    copy.open.limits.us = 2;
    copy.open.since.setFullYear(1999);
    copy.db.login.password = '';
    delete copy.admins[0].token;
    expect(toObject(config)).toStrictEqual(before);
  });

  it('leaves out what is optional and unset, and keeps null', () => {
    const smtp = group({ host: string() }, { optional: true });
    const config = configure({ max: int({ optional: true }), smtp, name: string() }, {});
    expect([config.max, toObject(config)]).toStrictEqual([undefined, { name: null }]);
  });

  it("keeps an instance of the application's own class", () => {
    const pattern = field({ type: 'pattern', parse: (text) => new RegExp(text), format: String });
    expect(toObject(configure({ pattern }, { pattern: 'a+' })).pattern).toEqual(/a+/);
  });

  it('keeps the name __proto__ as a name', () => {
    const config = configure({ r: record({ x: int() }) }, { 'r.__proto__.x': '1' });
    expect(Object.entries(toObject(config).r)).toEqual([['__proto__', { x: 1 }]]);
  });
});

describe('masked', () => {
  it('masks secrets and passwords at any depth', () => {
    const config = configure(schema, entries);
    expect(masked(config)).toMatchObject({
      open: { id: '9007199254740993', site: 'https://a.test/', limits: { eu: 1 } },
      db: { password: '***', url: 'pg://app:***@db/shop', login: { password: '***' } },
      admins: [{ name: 'ada', token: '***' }],
    });
    expect(masked(config.admins[0])).toStrictEqual({ name: 'ada', token: '***' });
  });

  it('takes a change event', () => {
    const store = fullStore(entries);
    const seen: unknown[] = [];
    onChange(configure(schema, store), (event) => seen.push(masked(event)));
    store.change({ 'db.password': 'other' });
    expect(seen).toStrictEqual([{ key: 'db.password', value: '***', previous: '***' }]);
  });
});

describe('toPublic', () => {
  it('gives what JSON holds', () => {
    expect(toPublic(configure(schema, entries).open)).toStrictEqual({
      id: '9007199254740993',
      since: '2020-01-02T00:00:00.000Z',
      site: 'https://a.test/',
      tags: ['a', 'b'],
      limits: { eu: 1 },
    });
  });

  it('names all that masking would change, and shows none of it', () => {
    const error = thrownBy(() => toPublic(configure(schema, entries)));
    expect(error.code).toBe('NOT_PUBLIC');
    expect(error.problems.map(({ key }: { key: string }) => key)).toEqual([
      'db.password',
      'db.url',
      'db.login.password',
      'admins[0].token',
    ]);
    expect(error.message).not.toContain('hunter2');
  });

  it('refuses a password inside free-form data', () => {
    const config = configure({ driver: json() }, { driver: '{"a":1,"urls":["pg://a:b@c"]}' });
    expect(thrownBy(() => toPublic(config)).problems).toMatchObject([{ key: 'driver.urls[0]' }]);
  });

  it('refuses a value from a secret store, by its whole key', () => {
    const config = configure(schema, fullStore({ 'open.limits.eu': '1' }, { secret: true }));
    expect(thrownBy(() => toPublic(config.open)).problems).toMatchObject([
      { key: 'open.limits.eu' },
    ]);
  });
});

it.each([masked, toPublic])('%o refuses what cannot tell its secrets', (copy) => {
  const config = configure({ ...schema, urls: list(url()) }, { ...entries, urls: 'pg://a:b@c' });
  for (const given of [{ ...config.db }, config.urls, config.db.url, config.db.login, undefined]) {
    expect(thrownBy(() => copy(given)).code).toBe('INVALID_ARGUMENT');
  }
});
