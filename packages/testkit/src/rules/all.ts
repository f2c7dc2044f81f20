import { accessRules } from './access.ts';
import { adviceRules } from './advice.ts';
import { awkwardRules } from './awkward.ts';
import { entriesRules } from './entries.ts';
import { keysRules } from './keys.ts';
import { lifeCycleRules } from './life-cycle.ts';
import { namingRules } from './naming.ts';
import { readingRules } from './reading.ts';
import { remoteFailureRules } from './remote-failures.ts';
import { remoteRules } from './remote.ts';
import type { Rule } from './rule.ts';
import { spellingRules } from './spelling.ts';
import { subscribeRules } from './subscribe.ts';
import { undoingRules } from './undoing.ts';
import { writeManyRules } from './write-many.ts';
import { writingRules } from './writing.ts';

/** Every rule, the most basic first, so that the first failure is the one to mend first. */
export const rules: readonly Rule[] = [
  accessRules,
  readingRules,
  writingRules,
  spellingRules,
  awkwardRules,
  namingRules,
  keysRules,
  subscribeRules,
  writeManyRules,
  undoingRules,
  entriesRules,
  adviceRules,
  lifeCycleRules,
  remoteRules,
  remoteFailureRules,
].flat();
