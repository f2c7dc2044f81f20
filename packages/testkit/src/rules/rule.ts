import type { IConfigStore } from '@confstack/core';
import type { StoreOptions } from '../store-options.ts';
import type { Trial } from '../trial/trial.ts';

/** What must be true of a store, or of the options, for a rule to apply. */
export type Need =
  | 'readOnly'
  | 'writeOnly'
  | 'caseBlind'
  | 'reopen'
  | 'changeOutside'
  | 'connect'
  | 'refuseWrites'
  | 'disconnect'
  | 'createTree'
  | 'expects'
  | Exclude<keyof IConfigStore, 'read' | 'write'>;

/** One thing that confstack relies on a store to do. */
export interface Rule {
  /** The member or topic, then the rule as a statement. */
  readonly name: string;
  readonly needs: readonly Need[];
  check(trial: Trial): Promise<void>;
}

/** Why one of `needs` is not met, or nothing if all are. */
export function unmetNeed(
  needs: readonly Need[],
  store: IConfigStore,
  options: StoreOptions,
): string | false {
  const unmet = (need: Need): string | false => {
    switch (need) {
      case 'canRead':
      case 'canWrite':
        return !store[need] && `${need} is false`;
      case 'readOnly':
        return store.canWrite && 'the store is not read-only';
      case 'writeOnly':
        return store.canRead && 'the store is not write-only';
      case 'caseBlind':
        return !!options.caseSensitive && 'waived by caseSensitive';
      case 'reopen':
      case 'changeOutside':
      case 'connect':
      case 'refuseWrites':
      case 'disconnect':
      case 'createTree':
      case 'expects':
        return !options[need] && `the options have no ${need}`;
      case 'secret':
        return !store.secret && 'the store is not secret';
      case 'keepsPaths':
        return store.keepsPaths !== true && 'the store does not keep paths';
      case 'entriesAt':
      case 'namesFor':
      case 'warningsFor':
      case 'unload':
        if (typeof store[need] !== 'function') return `the store has no ${need}`;
        return need === 'entriesAt' && unmet('keys');
      default:
        return store[need] === undefined && `the store has no ${need}`;
    }
  };
  return needs.map(unmet).find(Boolean) ?? false;
}
