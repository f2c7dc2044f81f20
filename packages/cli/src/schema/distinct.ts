import type { Problem } from '@confstack/core';
import { problemLine } from '@confstack/core/introspect';

/** `problems` with each only once: a store that failed to load may say the same when it is read. */
export const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [problemLine(problem), problem])).values(),
];
