// The types of what `toObject`, `masked` and `toPublic` give.

type Primitive = string | number | bigint | boolean | symbol | null | undefined;
type Callable = (...parts: never[]) => unknown;

/** The names of the getters and setters in `T`, which take any number of parts. */
type MethodNames<T> = {
  [Name in keyof T]-?: T[Name] extends (...parts: infer Parts) => unknown
    ? number extends Parts['length']
      ? Name
      : never
    : never;
}[keyof T];

/** Whether `T` has methods other than those, as a `Date` has, or a class of the application's. */
export type IsInstance<T> = [Extract<T[Exclude<keyof T, MethodNames<T>>], Callable>] extends [never]
  ? false
  : true;

type Form = 'plain' | 'masked' | 'public';

/** What stands for a single value in each form. */
interface Leaf<T> {
  plain: T;
  masked: T extends null | undefined ? T : T extends bigint | URL ? string : T | string;
  public: T extends bigint ? string : T extends { toJSON(): infer Json } ? Json : T;
}

/** Whether a member is always in a copy, only when it is set, or never. */
type Presence<T> = unknown extends T
  ? 'always'
  : [T] extends [Callable]
    ? 'never'
    : undefined extends T
      ? 'if set'
      : 'always';

// The `& {}` makes an editor show the properties rather than this alias.
type Flat<T> = { [Name in keyof T]: T[Name] } & {};

type Members<T, F extends Form> = Flat<
  {
    -readonly [Name in keyof T as Presence<T[Name]> extends 'always' ? Name : never]: Copy<
      T[Name],
      F
    >;
  } & {
    -readonly [Name in keyof T as Presence<T[Name]> extends 'if set' ? Name : never]?: Copy<
      Exclude<T[Name], undefined>,
      F
    >;
  }
>;

// Arrays and records are written so that a type which holds itself, as JSON does, is unfolded lazily.
type Copy<T, F extends Form> = unknown extends T
  ? T
  : T extends Primitive | Callable
    ? Leaf<T>[F]
    : T extends readonly unknown[]
      ? number extends T['length']
        ? Copy<T[number], F>[]
        : { -readonly [Index in keyof T]: Copy<T[Index], F> }
      : string extends keyof T
        ? { -readonly [Name in keyof T]: Copy<T[Name], F> }
        : IsInstance<T> extends true
          ? Leaf<T>[F]
          : Members<T, F>;

/** The data of `C`, mutable throughout. An optional setting is an optional property. */
export type PlainCopy<C> = Copy<C, 'plain'>;

/** The same, where any value may be masked, and a URL or `long` is text. */
export type MaskedCopy<C> = Copy<C, 'masked'>;

/** The same as JSON holds it: a URL, date or `long` is text. */
export type PublicCopy<C> = Copy<C, 'public'>;
