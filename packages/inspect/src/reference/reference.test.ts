import { ConfigurationBuilder, field, list, string } from '@confstack/core';
import { memoryStore } from '@confstack/store-memory';
import { describe, expect, it } from 'vitest';
import { everything } from './reference.fixture.ts';
import { toEnvExample } from './to-env-example.ts';
import { toHelp } from './to-help.ts';
import { toJsonSchema } from './to-json-schema.ts';
import { toMarkdown } from './to-markdown.ts';

describe.each(
  [toMarkdown, toEnvExample, toJsonSchema, toHelp].map((each) => [each.name, each] as const),
)('%s', (_, generate) => {
  const textOf = (schema: object): string => JSON.stringify(generate(schema));

  it('shows no secret and no password', () => {
    const urls = list(string(), { default: ['https://me:hunter2@example.com'] });
    expect(textOf({ ...everything, urls })).not.toContain('hunter2');
  });

  it('gives the same for a builder as for its schema, whatever the stores hold', () => {
    const builder = new ConfigurationBuilder(everything).use(memoryStore({ port: 'x' }));
    expect(generate(builder)).toEqual(generate(everything));
  });

  it('shows the default of a custom type as its parser writes it', () => {
    const money = {
      type: 'money',
      parse: (text: string) => ({ cents: parseInt(text) }),
      format: ({ cents }: { cents: number }) => `${cents}ct`,
    };
    expect(textOf({ price: field(money, { default: { cents: 5 } }) })).toContain('5ct');
  });

  it('says what is wrong with an invalid schema', () => {
    expect(() => generate({ port: 80 })).toThrow(/port: is a plain number, not a field/);
  });
});
