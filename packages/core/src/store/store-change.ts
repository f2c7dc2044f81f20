import type { KeyPath } from '../keys/grammar.ts';

/**
 * One step of a batch. A flat store needs only `key`, `text` and `below`.
 *
 * A list or record is replaced by a change with `below`, followed by its new content. A list of
 * groups comes as `key.$l` (of type `length`) and then each member, such as `key[0].name`. A list
 * of single values comes as one text (of type `list`), with `elements` beside it.
 * Free-form data comes as JSON text (of type `free-form`), which a store with `keepsPaths` holds as a tree.
 */
export interface StoreChange {
  readonly key: string;
  /** The key's segments. An index is a number, and a record's name is one segment, dots and all. */
  readonly path: KeyPath;
  /** The new text. `null` deletes the key. */
  readonly text: string | null;
  /** The parser's name (`int` for a port or size), so that a format can write `8080`, not `"8080"`. */
  readonly type: string;
  /** Set only with a `text` of `null`: every key below this one is deleted too. */
  readonly below?: boolean;
  /** The list in `text` as `key.$l`, `key[0]`, ..., for a store that has lists of its own. */
  readonly elements?: readonly StoreChange[];
  /**
   * Set when the store's `entriesAt` showed names that a key cannot tell apart: `HTTP_PROXY` and
   * `http_proxy`, or `a` with a member `b` and `a.b`. Where the store has a name exactly as `path`
   * gives it, the change is for that name alone, and the others stay as they are.
   */
  readonly exact?: boolean;
  /** Set if `text` is to be expanded when it is read, so that a store with `quoteAt` avoids single quotes. */
  readonly hasReferences?: boolean;
}
