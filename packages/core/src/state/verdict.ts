import { problemLine, type ConfigError } from '../errors/config-error.ts';
import type { Warning } from '../errors/warning.ts';
import { attempt, type Lookup } from '../lookup/lookup.ts';
import { errorOf } from '../lookup/report.ts';
import type { Engine } from './engine.ts';

const printWarning = (warning: Warning): void => console.warn(`confstack: ${problemLine(warning)}`);

/** Turns the warnings of `lookup` into problems, if the builder is `strict`. */
export function beStrict({ options }: Engine, { warnings, problems }: Lookup): void {
  if (!options.strict) return;
  for (const warning of warnings.splice(0)) {
    const { code, key, message, source } = warning;
    // An application that renames a setting must still start where the old key is in use.
    if (code === 'FORMER_KEY') warnings.push(warning);
    else problems.push({ key, message, source });
  }
}

/** Gives the new warnings of `lookup`, and returns the error of its problems. */
export function verdictOn(engine: Engine, lookup: Lookup, code?: string): ConfigError | undefined {
  const { onWarning } = engine.options;
  const give = typeof onWarning === 'function' ? onWarning : printWarning;
  beStrict(engine, lookup);
  for (const warning of lookup.warnings) {
    const line = problemLine(warning);
    if (engine.warned.has(line)) continue;
    engine.warned.add(line);
    attempt(lookup, { name: 'onWarning' }, () => give(warning));
  }
  return errorOf(lookup, code);
}

/** As `verdictOn`, but throws the error. */
export function enforce(engine: Engine, lookup: Lookup, code?: string): void {
  const error = verdictOn(engine, lookup, code);
  if (error) throw error;
}
