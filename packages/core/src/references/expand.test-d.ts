import { expectTypeOf, it } from 'vitest';
import { expand, type IConfigStore } from '../index.ts';

declare const store: IConfigStore;

it("allow takes a list of names, or 'all'", () => {
  expectTypeOf(expand(store, { allow: ['HOME'] })).toEqualTypeOf<IConfigStore>();
  expand(store, { allow: 'all' });
  // @ts-expect-error One name needs a list too.
  expand(store, { allow: 'HOME' });
});
