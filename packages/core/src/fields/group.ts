import { compile } from '../schema/compile.ts';
import { defineField } from '../schema/definition.ts';
import type { Field, Schema } from '../schema/field.ts';
import type { Config } from '../schema/infer.ts';

/** The options of `group`. */
export interface GroupOptions {
  /** Replaces the property's name in the keys of its settings. It may hold dots, or be empty. */
  readonly alias?: string | undefined;
}

/** Nested settings, as a plain `{ ... }` is, but with options. */
export function group<S extends Schema>(
  schema: S,
  options?: GroupOptions,
): Field<Config<S>, false> {
  return defineField('group()', options, { alias: 'string' }, (_, scope) => compile(schema, scope));
}
