import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packages, root, tarball } from './checkout.fixture.ts';
import { run } from './consumer.fixture.ts';

const tool = (name: string, ...args: string[]) =>
  run(root, join(root, 'node_modules/.bin', name), ...args);

describe.each(packages)('the tarball of %s', (name) => {
  test('passes publint', () => {
    expect(tool('publint', 'run', tarball(name), '--strict', '--level=warning')).toContain(
      'All good',
    );
  });

  test('passes arethetypeswrong', () => {
    const flags = ['--no-definitely-typed', '--format=json'];
    const { analysis } = JSON.parse(tool('attw', tarball(name), ...flags));
    // It also passes a package that has no types, which only the command may be.
    expect(Boolean(analysis.types)).toBe(name !== 'cli');
  });

  test('holds its README, the licence and what was built, and no tests', () => {
    const files = run(root, 'tar', '-tzf', tarball(name))
      .trim()
      .split('\n')
      .map((file) => file.replace('package/', ''));
    const rest = files.filter((file) => !/^(dist\/|bin\/|CHANGELOG)/.test(file));
    expect(rest.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
    expect(files.filter((file) => /\.(test|test-d|fixture)\b/.test(file))).toEqual([]);
  });
});
