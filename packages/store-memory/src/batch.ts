import {
  joinKey,
  KeyMap,
  keysAbove,
  normalizeKey,
  splitKey,
  type DeclaredKeys,
  type KeyPath,
  type StoreChange,
} from '@confstack/core';
import {
  hasText,
  isContainer,
  isSamePlace,
  LENGTH,
  startsWith,
  valueAt,
  type Item,
  type Items,
} from './item.ts';
import { itemsOf, parseJson } from './json-items.ts';
import { follows, stepsOf, type Step } from './target.ts';

/** A change. One from `write` has only a flat key and its text. */
export type Change = Pick<StoreChange, 'key' | 'text'> & Partial<StoreChange>;

const NONE: readonly Item[] = [];

function kindOf(text: string, type = ''): Item['kind'] {
  if (type === 'bool' && /^(true|false)$/.test(text)) return 'boolean';
  return ['int', 'long', 'double'].includes(type) && /^-?\d/.test(text) ? 'number' : 'text';
}

const textsOf = (all: readonly Item[]): string =>
  JSON.stringify(all.filter(hasText).map(({ key, text }) => [key, text]));

/** One write to the items, which can be taken back. */
export class Batch {
  readonly #items: Items;
  readonly #declared: DeclaredKeys;
  readonly #edits = new KeyMap<{ readonly before: readonly Item[]; after: readonly Item[] }>();
  /** The items of free-form data, in which an empty object and the kind of a value count. */
  readonly #freeForm = new Set<Item>();

  constructor(items: Items, declared: DeclaredKeys) {
    this.#items = items;
    this.#declared = declared;
  }

  /** Makes the changes, and gives the keys that they changed. */
  apply(changes: readonly Change[]): string[] {
    for (const change of changes) {
      if (change.below || change.text === null) this.#delete(change);
      if (change.text !== null && change.type === 'free-form') this.#writeTree(change, change.text);
      else if (change.text !== null) this.#write(change, change.text);
    }
    this.#dropEmptied();
    return this.#changedKeys();
  }

  /** Puts back what no later write has changed, and gives the keys that may have changed. */
  undo(): string[] {
    for (const [key, { before, after }] of this.#edits.entries('')) {
      if (this.#at(key) === after) this.#items.set(key, before.length ? before : null);
    }
    return this.#changedKeys();
  }

  #changedKeys(): string[] {
    const edits = this.#edits.entries('');
    const texts = edits.filter(([, { before, after }]) => textsOf(before) !== textsOf(after));
    // An empty object or a `null` that goes has no text to show it.
    const shapes = edits.filter(([, { before, after }]) => before.length > after.length);
    const keys = (texts.length ? texts : shapes).map(([key]) => key);
    return [...new Set([...keys, ...[...this.#freeForm].map(({ key }) => key)])];
  }

  #at(key: string): readonly Item[] {
    return this.#items.get(key) ?? NONE;
  }

  #set(key: string, all: readonly Item[]): void {
    const before = this.#edits.get(key)?.before ?? this.#at(key);
    this.#edits.set(key, { before, after: all.length ? all : NONE });
    this.#items.set(key, all.length ? all : null);
  }

  #remove(key: string, goes: (item: Item) => boolean): void {
    const left = this.#at(key).filter((item) => !goes(item));
    if (left.length < this.#at(key).length) this.#set(key, left);
  }

  #stepsOf({ key, path, exact = false }: Change): Step[] | undefined {
    const fitsKey = path?.length && normalizeKey(joinKey(path)) === normalizeKey(key);
    return fitsKey ? stepsOf(path, exact, this.#declared) : undefined;
  }

  /** The path of `item`. For a flat key, the schema says where its names end. */
  #pathOf(item: Item): KeyPath {
    return item.path ?? this.#declared.match(item.key).path;
  }

  #delete(change: Change): void {
    const { key, below, exact } = change;
    const steps = exact && this.#stepsOf(change);
    const isMeant = (item: Item): boolean => !steps || follows(this.#pathOf(item), steps);
    if (below) for (const [inner] of this.#items.entries(key)) this.#remove(inner, isMeant);
    this.#remove(key, (item) => isMeant(item) && (below || !isContainer(item)));
  }

  /** The value that a change overwrites, if any. */
  #replacedBy({ key, exact }: Change, steps: readonly Step[] | undefined): Item | undefined {
    const read = valueAt(this.#items, key);
    if (!steps) return read;
    const named = this.#at(key).filter(
      (item) => hasText(item) && follows(this.#pathOf(item), steps),
    );
    if (named.length || exact) return named.find((item) => item.key === key) ?? named[0];
    // `a: { b }` is read as the name `a.b`, but `a: { 'b.c' }` and `'a.b': { c }` are two things.
    return read?.path?.length === steps.length ? undefined : read;
  }

  #write(change: Change, text: string): void {
    const { key } = change;
    const steps = this.#stepsOf(change);
    const old = this.#replacedBy(change, steps);
    if (old?.text === text) return;

    const path = old ? old.path : steps && this.#makePath(steps);
    const spelt = old?.key ?? (path ? joinKey(path) : key);
    const item: Item = { key: spelt, path, kind: kindOf(text, change.type), text };
    const kept = this.#at(key).filter((each) => each.kind !== 'null' || !isSamePlace(each, item));
    // With nothing kept, the key is new and takes this spelling.
    if (!kept.length) this.#set(key, NONE);
    this.#set(key, old ? kept.map((each) => (each === old ? item : each)) : [...kept, item]);
  }

  /** Puts what the JSON in `text` holds in the place of all at or below the key of `change`. */
  #writeTree(change: Change, text: string): void {
    const data = parseJson(text);
    this.#delete({ ...change, below: true });
    const steps = this.#stepsOf(change);
    for (const item of itemsOf(steps ? this.#makePath(steps) : splitKey(change.key), data)) {
      this.#freeForm.add(item);
      this.#set(item.key, [...this.#at(item.key), item]);
    }
  }

  /** Makes the lists and objects above a new value. Those that exist keep their spelling. */
  #makePath(steps: readonly Step[]): KeyPath {
    let path: KeyPath = [];
    for (const [depth, step] of steps.entries()) {
      const own = [...path, step.name];
      const next = steps[depth + 1]?.name;
      if (next === undefined) return own;
      const key = joinKey(own);
      const way = [...path.map((name) => ({ name, exact: true })), step];
      const found = this.#at(key).filter((item) => isContainer(item) && follows(item.path!, way));
      const parent = found.find((item) => item.path![depth] === step.name) ?? found[0];
      if (!parent) {
        const kind = typeof next === 'number' || next === LENGTH ? 'list' : 'object';
        const kept = this.#at(key).filter(
          (item) => item.kind !== 'null' || !isSamePlace(item, { path: own }),
        );
        this.#set(key, [...kept, { key, path: own, kind }]);
      }
      path = parent?.path ?? own;
    }
    return path;
  }

  /** An object that loses its last value goes too, as the start of a flat key does. */
  #dropEmptied(): void {
    const deleted = this.#edits
      .entries('')
      .filter(([, { before, after }]) => after.length < before.length);
    const above = new Set(deleted.flatMap(([key]) => keysAbove(key)));
    for (const key of [...above].sort((a, b) => b.length - a.length)) {
      const inside = this.#items.entries(key).flatMap(([, all]) => all);
      const holds = ({ path }: Item): boolean =>
        inside.some((item) => !item.path || startsWith(item.path, path!));
      this.#remove(key, (item) => isContainer(item) && !this.#freeForm.has(item) && !holds(item));
    }
  }
}
