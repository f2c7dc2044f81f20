/** The declaration of one setting, whose value is a `T`. Made by `string()`, `int()` and so on. */
export interface Field<T = unknown, Writable extends boolean = boolean> {
  /** Carries the types. It does not exist at run time. */
  readonly '~field': { readonly value: T; readonly writable: Writable };
}

/** Fields and nested groups, by the names of their properties. */
export interface Schema {
  readonly [name: string]: Field | Schema;
}

/** The part of the Standard Schema interface (zod, valibot, arktype) that confstack needs. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** A `Schema` in which a Standard Schema may also stand in a field's place. */
export interface MixedSchema {
  readonly [name: string]: SchemaEntry;
}

/** What may stand under a name in a schema, or be the item of a list or record. */
export type SchemaEntry = Field | StandardSchema | MixedSchema;
