import { ConfigurationBuilder, group, int, string } from '@confstack/core';
import { envStore } from '@confstack/store-env';
import { expect, it, vi } from 'vitest';
import { explain } from './explain.ts';

/** What `confstack explain key` prints. */
async function printed(builder: object, key: string): Promise<string> {
  const print = await explain(builder, key, {});
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  print();
  const text = write.mock.calls.map(([chunk]) => chunk).join('');
  write.mockRestore();
  return text;
}

const over = (env: Record<string, string>) =>
  new ConfigurationBuilder({
    port: int(),
    tls: group(
      { cert: string({ required: true }), depth: int({ default: 3 }) },
      { optional: true },
    ),
  })
    .use(envStore({ env }))
    .compute({ next: (c) => c.port + 1 });

it('shows the inputs of a computed setting, and no store to set it in', async () => {
  expect(await printed(over({ PORT: '1' }), 'next')).toBe(
    'next = 2\nType: computed\n\nMade from\n  port  PORT\n',
  );
  expect(await printed(over({ PORT: 'x' }), 'next')).toContain('next has no valid value');
});

it('shows that a default and a requirement wait for their optional group', async () => {
  expect(await printed(over({}), 'tls.depth')).toMatch(
    /^tls.depth = undefined[^]*default +unused +3/,
  );
  expect(await printed(over({}), 'tls.cert')).toContain(
    'Type: string, required\nIt counts only once anything in tls is set.\n',
  );
});
