import {
  ConfigurationBuilder,
  expand,
  field,
  group,
  int,
  json,
  list,
  masked,
  onChange,
  onError,
  record,
  reload,
  string,
  url,
  type IConfigStore,
  type MixedSchema,
} from '@confstack/core';
import { fieldsOf, trace } from '@confstack/core/introspect';
import {
  explain,
  formatExplanation,
  toEnvExample,
  toHelp,
  toJsonSchema,
  toMarkdown,
  unknownKeys,
} from '@confstack/inspect';
import { envStore } from '@confstack/store-env';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { z } from 'zod';

type Variables = Record<string, string>;
type Builder = ConfigurationBuilder<any>;

/** A way in which the secret `TOKEN` comes to be in, or near, the setting `out`. */
interface Route {
  readonly out: MixedSchema[string];
  /** Variables of a store that is not secret, and that has references. */
  readonly env: Variables;
  readonly rules?: (builder: Builder) => Builder;
}

const fail = (text: unknown): never => {
  throw new Error(`cannot use ${JSON.stringify(text)}`, { cause: text });
};
const quoting = z.any().superRefine((value, context) => {
  context.addIssue({ code: 'custom', message: `got ${JSON.stringify(value)}` });
});
const moving = z.any().transform((value: unknown) => ({ moved: [JSON.stringify(value)] }));

/** Fields that take the text, and fields that refuse it and would quote it. */
const FIELDS: Record<string, MixedSchema[string]> = {
  string: string(),
  int: int(),
  url: url(),
  list: list(string()),
  'list of int': list(int(), { separator: ',' }),
  'checked string': string({ validate: quoting }),
  'custom type': field({ type: 'odd', parse: fail, format: String }),
  json: json(),
  'json that is moved': json({ validate: moving }),
  'json that is refused': json({ validate: quoting }),
  'Standard Schema': moving,
  'Standard Schema that makes names': z.string().transform((text) => ({ [text]: 1 })),
  'Standard Schema that refuses': quoting,
  record: record(string()),
  'optional group': group({ a: string(), b: int({ required: true }) }, { optional: true }),
};

const TEXTS: Variables[] = [
  { OUT: '${TOKEN}' },
  { OUT: 'https://example.com/${TOKEN}' },
  { OUT: '${NONE:-${TOKEN}}' },
  { OUT: '${MIDDLE}', MIDDLE: 'a ${TOKEN}' },
  { OUT: '${TOKEN}${NONE}' },
  { OUT: '${NONE:?${TOKEN}}' },
  { OUT: '${TOKEN}${LOOP}', LOOP: '${OUT}' },
  { OUT: '{"a": "${TOKEN}"}' },
  { OUT: '["${TOKEN}"]' },
  { OUT__A: '${TOKEN}' },
  { OUT_0: '${TOKEN}' },
];

const RULES: NonNullable<Route['rules']>[] = [
  (builder) => builder.compute({ made: (c) => `a ${c.token}` }),
  (builder) => builder.compute({ made: (c) => ({ deep: [c.token, new Map([[1, c.token]])] }) }),
  (builder) => builder.compute({ made: (c) => new URL(`https://h/${encodeURI(c.token)}`) }),
  (builder) => builder.compute({ a: (c) => [c.token] }).compute({ b: (c) => c.a.join() }),
  (builder) => builder.compute({ made: (c) => JSON.stringify(c.out ?? null) + c.token }),
  (builder) => builder.compute({ made: (c) => ({ roles: { [c.token]: 'admin' } }) }),
  (builder) => builder.compute({ made: (c) => fail(c.token) }),
  (builder) => builder.compute({ made: (c) => JSON.parse(c.token) as unknown }),
  (builder) => builder.compute({ made: (c) => ({ copy: c.out }) }),
  (builder) => builder.check((c) => ({ key: 'token', message: `${c.token} is weak` })),
  (builder) => builder.check((c) => ({ key: c.token, message: 'is odd' })),
  (builder) => builder.check((c) => ({ key: 'out', message: `is ${inspect(c.out)}` })),
  (builder) => builder.check((c) => fail(c.token)),
];

const ROUTES: [name: string, route: Route][] = [
  ...Object.entries(FIELDS).flatMap(([name, out]) =>
    TEXTS.map((env): [string, Route] => [`${name} from ${JSON.stringify(env)}`, { out, env }]),
  ),
  ...RULES.map((rules): [string, Route] => [
    String(rules),
    { out: json(), env: { OUT__A: '${TOKEN}' }, rules },
  ]),
];

/** No message has six of these letters in a row by chance. */
const letters = fc.string({ unit: fc.constantFrom(...'jkqvwxz'), minLength: 12, maxLength: 20 });
const marks = fc.constantFrom('', ' ', '"', "'", '\\', '\n', ',', '@', '{', '$', 'é', '=');
const secrets = fc.tuple(marks, letters, marks, letters).map((parts) => parts.join(''));

const printed = (value: unknown): string =>
  inspect(value, { depth: null, maxStringLength: null }) + JSON.stringify(value);

const leaksIn = (texts: string[]): string[] => texts.filter((text) => /[jkqvwxz]{6}/i.test(text));

/** What the tools say of a builder or a configuration. A traced store is the program's own object. */
function reports(target: object): string[] {
  const rows = explain(target);
  return [
    printed([rows, unknownKeys(target), fieldsOf(target)]),
    JSON.stringify(trace(target), (name, value: unknown) => (name === 'layer' ? null : value)),
    formatExplanation(rows, { width: Infinity }),
  ];
}

/** All that can be printed while `builder` builds, and then reloads after `change`. */
async function everythingPrinted(
  make: (say: (value: unknown) => void) => Builder,
  change: () => void,
): Promise<string[]> {
  const texts: string[] = [];
  const say = (value: unknown): void => void texts.push(printed(value));
  const builder = make(say);
  let config: object;
  try {
    config = builder.build();
  } catch (error) {
    return [...texts, printed(error), ...reports(builder)];
  }
  onChange(config, (event) => say([event, masked(event)]));
  onError(config, say);
  change();
  await reload(config).catch(say);
  say([config, masked(config)]);
  return [...texts, ...reports(config)];
}

const secretStore = (env: Variables): IConfigStore => ({ ...envStore({ env }), secret: true });

it.each(['field', 'store'])('never prints what a secret %s has, wherever it goes', async (kind) => {
  // Every route is taken once, each with secrets of its own.
  const pairs = fc.sample(fc.tuple(secrets, secrets), ROUTES.length);
  for (const [at, [name, { out, env, rules = (same: Builder) => same }]] of ROUTES.entries()) {
    const [first, second] = pairs[at]!;
    const vault = { TOKEN: first };
    const token = string({ secret: kind === 'field' });
    const texts = await everythingPrinted(
      (onWarning) =>
        rules(
          new ConfigurationBuilder({ token, out }, { onWarning })
            .use(expand(envStore({ env }), { allow: 'all' }))
            .use(kind === 'field' ? envStore({ env: vault }) : secretStore(vault)),
        ),
      () => (vault.TOKEN = second),
    );
    expect.soft(leaksIn(texts), name).toEqual([]);
  }
});

it.each(Object.keys(FIELDS))(
  'never prints the text of a secret %s, before or after a reload',
  async (name) => {
    const shapes = fc.constantFrom<(secret: string) => Variables>(
      () => ({}),
      (secret) => ({ IN__OUT: secret }),
      (secret) => ({ IN__OUT: JSON.stringify({ a: secret }) }),
      (secret) => ({ IN: JSON.stringify({ out: [secret] }) }),
      (secret) => ({ IN__OUT__A: secret }),
    );
    const property = fc.asyncProperty(
      secrets,
      shapes,
      shapes,
      fc.boolean(),
      async (secret, before, after, byStore) => {
        const env = before(secret);
        const schema = { in: group({ out: FIELDS[name]! }, { secret: !byStore }) };
        const texts = await everythingPrinted(
          (onWarning) =>
            new ConfigurationBuilder(schema, { onWarning })
              .use(byStore ? secretStore(env) : envStore({ env }))
              .compute({ copy: (c) => ({ all: c.in }) }),
          () => Object.assign(env, after(secret)),
        );
        expect(leaksIn(texts)).toEqual([]);
      },
    );
    await fc.assert(property, { numRuns: 10 });
  },
);

it('never prints a secret default, or a password in one', async () => {
  const property = fc.asyncProperty(secrets, letters, async (secret, password) => {
    const address = `postgres://me:${password}@db/app`;
    const schema = {
      token: string({ secret: true, default: secret }),
      data: json({ secret: true, default: { a: [secret] } }),
      standard: field(z.string().default(secret), { secret: true }),
      inner: group(
        { a: string({ default: secret }), b: z.any().default([secret]) },
        { secret: true },
      ),
      driver: json({ default: { address } }),
      pool: z.any().default({ address }),
      out: string(),
    };
    const env = { OUT: '${token}' };
    const texts = await everythingPrinted(
      (onWarning) =>
        new ConfigurationBuilder(schema, { onWarning })
          .use(expand(envStore({ env }), { allow: 'all' }))
          .compute({ last: (c) => JSON.stringify([c.pool.address.slice(14)]) }),
      () => (env.OUT = 'a ${inner.a}'),
    );
    for (const generate of [toMarkdown, toEnvExample, toHelp, toJsonSchema])
      texts.push(printed(generate(schema)));
    expect(texts.join()).toContain('a ${inner.a}');
    expect(leaksIn(texts)).toEqual([]);
  });
  await fc.assert(property, { numRuns: 10 });
});
