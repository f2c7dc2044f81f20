import type { Field, StandardSchema } from './field.ts';

// The `& {}` makes an editor show the properties rather than this alias.
type Flat<T> = { [Name in keyof T]: T[Name] } & {};

type WritableNames<S> = {
  [Name in keyof S]: S[Name] extends Field<unknown, true> ? Name : never;
}[keyof S];

/** The value of a field, or of a group. */
export type ValueOf<Entry> =
  Entry extends Field<infer T>
    ? T
    : Entry extends StandardSchema<infer Output>
      ? Output
      : Config<Entry>;

type Properties<S, Writable> = Flat<
  { readonly [Name in keyof S as Name extends Writable ? never : Name]: ValueOf<S[Name]> } & {
    -readonly [Name in keyof S as Name extends Writable ? Name : never]: ValueOf<S[Name]>;
  }
>;

/** The type of the object that is built from a schema: `Config<typeof schema>`. */
export type Config<S> = Properties<S, WritableNames<S>> & {};

type Method = (...parts: never[]) => unknown;
type Atom = string | number | bigint | boolean | null | undefined | Date | URL | Method;

/** What a field may give for a `T` in an interface: lists are read-only, and unset may be `null`. */
type Supplied<T> = T extends undefined
  ? null | undefined
  : T extends Atom
    ? T
    : T extends readonly (infer Element)[]
      ? readonly Supplied<Element>[]
      : T | { readonly [Name in keyof T]: Supplied<T[Name]> };

type EntryFor<T> =
  | Field<Supplied<T>>
  | StandardSchema<Supplied<T>>
  | (T extends Atom | readonly unknown[] ? never : string extends keyof T ? never : SchemaFor<T>);

/** Checks a schema against an interface: `schema satisfies SchemaFor<IMySettings>`. */
export type SchemaFor<Settings> = {
  readonly [Name in keyof Settings & string]: EntryFor<Settings[Name]>;
};

/** The plain data of a configuration: read-only throughout, and without its methods. */
export type Snapshot<C> = C extends Atom | readonly unknown[]
  ? C
  : { readonly [Name in keyof C as C[Name] extends Method ? never : Name]: Snapshot<C[Name]> };

type IsWritable<C, Name extends keyof C> =
  (<X>() => X extends Pick<C, Name> ? 1 : 2) extends <X>() => X extends Readonly<Pick<C, Name>>
    ? 1
    : 2
    ? false
    : true;

type EntryPatch<T> = T extends Atom | readonly unknown[]
  ? T
  : { readonly [Name in keyof T]?: EntryPatch<T[Name]> | null | undefined };

/** What `update` takes: any of the writable settings, with `null` to delete. */
export type Patch<C> = {
  readonly [Name in keyof C]?:
    | undefined
    | (IsWritable<C, Name> extends true
        ? null | (string extends keyof NonNullable<C[Name]> ? EntryPatch<C[Name]> : C[Name])
        : NonNullable<C[Name]> extends Atom | readonly unknown[]
          ? never
          : Patch<C[Name]>);
};

/** What may stand for a `T` in the default of a list or record: any value may be given as text. */
export type DefaultFor<T> = T extends Atom
  ? T | string
  : T extends readonly (infer Element)[]
    ? readonly DefaultFor<Element>[] | string
    : string | { readonly [Name in keyof T]?: DefaultFor<T[Name]> };
