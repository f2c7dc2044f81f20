import { afterEach, describe, expect, test, vi } from 'vitest';
import type * as Core from './index.ts';

/** A new copy of the core, as if it were built from sources with that digest. */
async function copy(sources: string): Promise<typeof Core> {
  vi.resetModules();
  vi.stubGlobal('SOURCES', sources);
  return import('./index.ts');
}

const [ours, theirs, stranger] = [await copy('a'), await copy('a'), await copy('b')];
afterEach(() => vi.unstubAllGlobals());

function storeOf(texts: Record<string, string>): Core.IConfigStore {
  return {
    canRead: true,
    canWrite: true,
    read: (key) => texts[key] ?? null,
    write: (key, text) => void (text === null ? delete texts[key] : (texts[key] = text)),
    keys: (prefix) =>
      Object.keys(texts)
        .filter((key) => key.startsWith(prefix))
        .map((key) => ours.restOfKey(key, prefix)),
  };
}

const build = <S extends Core.MixedSchema>(schema: S, texts: Record<string, string> = {}) =>
  new ours.ConfigurationBuilder(schema).use(storeOf(texts)).build();

describe('two copies of the same sources', () => {
  test('have code of their own', () => {
    expect(ours.ConfigError).not.toBe(theirs.ConfigError);
  });

  test('take the fields of each other, at any depth', () => {
    const config = build(
      {
        port: theirs.int({ alias: 'p' }),
        ids: theirs.list(ours.int()),
        by: theirs.record(ours.int()),
      },
      { p: '1', 'ids[0]': '2', 'by.a': '3' },
    );
    expect(ours.snapshot(config)).toEqual({ port: 1, ids: [2], by: { a: 3 } });
  });

  test('agree on when an optional group is absent', () => {
    expect(build({ tls: theirs.group({ cert: ours.string() }, { optional: true }) }).tls).toBe(
      undefined,
    );
  });

  test('give the same snapshot, and tell the listeners of both about a write', () => {
    const config = build({ port: ours.int({ writable: true }) });
    const heard: string[] = [];
    ours.onChange(config, () => heard.push('ours'));
    theirs.onChange(config, () => heard.push('theirs'));
    theirs.update(config, { port: 2 });
    expect(heard).toEqual(['ours', 'theirs']);
    expect(theirs.snapshot(config)).toBe(ours.snapshot(config));
  });

  test('know the errors of each other, but a subclass knows only its own', () => {
    class Special extends ours.ConfigError {}
    const error = new theirs.ConfigError('OFFLINE', []);
    expect(error instanceof ours.ConfigError).toBe(true);
    expect(error instanceof Special).toBe(false);
    expect(new Special('OFFLINE', []) instanceof Special).toBe(true);
    expect(new Special('OFFLINE', []) instanceof theirs.ConfigError).toBe(true);
  });
});

test.each([null, undefined, 'text', new Error('other')])('%s is no ConfigError', (value) => {
  expect(value instanceof ours.ConfigError).toBe(false);
});

test('a copy of other sources is refused', () => {
  expect(() => build({ port: stranger.int() })).toThrow('this copy of confstack');
  expect(() => stranger.snapshot(build({}))).toThrow('this copy of confstack');
});
