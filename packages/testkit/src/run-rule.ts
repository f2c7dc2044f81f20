import { unmetNeed, type Rule } from './rules/rule.ts';
import type { StoreOptions } from './store-options.ts';
import { show } from './trial/show.ts';
import { Trial } from './trial/trial.ts';
import { Breach, Skip } from './trial/verdict.ts';

/** How one rule went, with what the store threw if that was its fault. */
export interface Outcome {
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly message?: string;
  readonly cause?: unknown;
}

/** Runs one rule on stores of its own, and disposes them whatever happens. */
export async function runRule(rule: Rule, options: StoreOptions): Promise<Outcome> {
  const trial = new Trial(options);
  try {
    const { store } = await trial.open({});
    const unmet = unmetNeed(rule.needs, store, options);
    if (unmet) throw new Skip(unmet);
    await rule.check(trial);
    await trial.close();
    const { refused } = trial;
    return { status: 'passed', message: refused.length ? `refused ${refused.join(', ')}` : '' };
  } catch (error) {
    const outcome = judge(rule, trial.steps, error);
    // The first fault is the one to report.
    await trial.close().catch(() => {});
    return outcome;
  }
}

function judge(rule: Rule, steps: readonly string[], error: unknown): Outcome {
  if (error instanceof Skip) return { status: 'skipped', message: error.message };
  const breach = error instanceof Breach ? error : undefined;
  const message = [
    `Rule:     ${rule.name}`,
    `Done:     ${steps.join('\n          ')}`,
    `Expected: ${breach?.expected ?? 'no error'}`,
    `Got:      ${breach?.got ?? `it threw ${show(error)}`}`,
  ].join('\n');
  return { status: 'failed', message, cause: breach ? undefined : error };
}
