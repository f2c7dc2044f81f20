import { expect, it } from 'vitest';
import { modelOptions } from '../model-store.fixture.ts';
import { runRule } from '../run-rule.ts';
import { treeFaults, treeOptions } from '../tree-store.fixture.ts';
import { rules } from './all.ts';
import { faults } from './faults.fixture.ts';
import { remoteFaults } from './remote-faults.fixture.ts';

it('has a broken store for every rule', () => {
  expect(Object.keys({ ...faults, ...remoteFaults, ...treeFaults }).sort()).toEqual(
    rules.map(({ name }) => name).sort(),
  );
});

// Two rules apply only to a store that cannot do everything.
const correct = {
  'read-only': () => ({ canWrite: false, write() {}, writeMany: undefined }),
  'write-only': () => ({ canRead: false }),
};

it.for(rules.filter(({ name }) => name in faults))(
  'passes a correct store and catches a broken one: $name',
  async (rule) => {
    const expects = ['keys', 'undoWith'] as const;
    const good = await runRule(rule, {
      ...modelOptions(correct[rule.name.split(':')[0]]),
      expects,
    });
    expect(good).toMatchObject({ status: 'passed' });

    const broken = await runRule(rule, {
      ...modelOptions(faults[rule.name]),
      expects,
      timeout: 100,
    });
    expect(broken.status).toBe('failed');
    // A slip in the broken store itself would prove nothing.
    expect(broken.message).not.toMatch(/TypeError|ReferenceError/);
    expect({}).not.toHaveProperty('polluted');
  },
);

it.for(rules.filter(({ name }) => name in treeFaults))(
  'passes a correct tree and catches a broken one: $name',
  async (rule) => {
    expect(await runRule(rule, treeOptions())).toMatchObject({ status: 'passed' });
    const broken = await runRule(rule, treeOptions(treeFaults[rule.name]));
    expect(broken.status).toBe('failed');
    expect(broken.message).not.toMatch(/TypeError|ReferenceError/);
  },
);

it('lets a store refuse an exact change', async () => {
  const rule = rules.find(({ name }) => name.includes('an exact change'))!;
  const writeMany = () => {
    throw new Error('refused');
  };
  expect(
    await runRule(
      rule,
      treeOptions(() => ({ writeMany })),
    ),
  ).toMatchObject({ status: 'passed' });
});

it.each([
  ['a path that joins', { path: ['db', 'other'] }],
  ['one of the kinds', { kind: 'string' }],
  ['and for no other', { kind: 'object' }],
  ['only whole keys at or below', { key: 'host' }],
])('says that entries need %s', async (says, wrong) => {
  const rule = rules.find(({ name }) => name.startsWith('entriesAt: they follow'))!;
  const options = modelOptions((_, good) => ({
    entriesAt: (prefix) => good.entriesAt(prefix).map((entry) => ({ ...entry, ...wrong })),
  }));
  expect((await runRule(rule, options)).message).toContain(says);
});
