import type { IConfigStore } from '@confstack/core';
import { rules } from './rules/all.ts';
import type { Rule } from './rules/rule.ts';
import { runRule } from './run-rule.ts';
import { checkOptions, invalid, type StoreOptions } from './store-options.ts';

/** The two functions that vitest, `node:test`, Jest and Mocha have in common. */
export interface TestRunner {
  describe(name: string, body: () => void): unknown;
  it(name: string, body: () => Promise<void>, timeout: number): unknown;
}

type Context = { skip?(reason?: string): unknown; timeout?(limit: number): unknown } | undefined;

// A rule limits each of its waits and says which ran out. A runner's own 2 or 5 s would come first.
const TEST_TIMEOUT = 600_000;

/** Declares a suite called `name`, with one test for each conformance rule. */
export function describeStore<Store extends IConfigStore>(
  name: string,
  runner: TestRunner,
  options: StoreOptions<Store>,
): void {
  if (typeof runner?.describe !== 'function' || typeof runner.it !== 'function') {
    throw invalid(
      'the test runner is missing; write describeStore(name, { describe, it }, options)',
    );
  }
  checkOptions(options);
  const { describe, it } = runner;
  describe(name, () => {
    for (const rule of rules) it(rule.name, testOf(rule, options), TEST_TIMEOUT);
  });
}

function testOf(rule: Rule, options: StoreOptions): () => Promise<void> {
  // Jest and Mocha take a declared parameter for a `done` callback, so there is none.
  return async function (this: Context, ...contexts: Context[]) {
    // Mocha's context is `this`, and only that takes its time limit.
    const context = contexts[0] ?? this;
    context?.timeout?.(TEST_TIMEOUT);
    const { status, message, cause } = await runRule(rule, options);
    if (status === 'failed') throw new Error(message, cause === undefined ? {} : { cause });
    // Jest cannot skip a running test, so there it passes.
    if (status === 'skipped') context?.skip?.(message);
  };
}
