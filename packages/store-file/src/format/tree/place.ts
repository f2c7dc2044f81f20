import { joinKey, keysAbove, normalizeKey } from '@confstack/core';
import type { FormatContext, FormatValue, Path } from '../format.ts';
import type { Draft } from './draft.ts';
import type { TreeEntry } from './tree.ts';

/** Past this depth a new key gets a flat name, so that the text stays within what is parsed. */
const maxNewDepth = 50;

/** The form in which two paths are compared. */
export const comparable = (path: Path): string => normalizeKey(joinKey(path));

/** The names in one object, kept at hand so that each new key costs the same however many it has. */
class Names<Entry extends TreeEntry<Entry>> {
  readonly #exact = new Map<string, Draft<Entry>>();
  readonly #normal = new Map<string, Draft<Entry>>();
  /** The separator that follows each start of a flat name. */
  readonly #separators = new Map<string, string>();
  #nests = false;
  #hasColons = false;

  add(member: Draft<Entry>): void {
    const name = String(member.name);
    this.#exact.set(name, member);
    this.#normal.set(normalizeKey(name), member);
    for (const start of keysAbove(name)) {
      const separator = name.charAt(start.length);
      if (separator !== '[') this.#separators.set(normalizeKey(start), separator);
    }
    this.#nests ||= member.kind === 'object';
    this.#hasColons ||= /^\w+:[a-z]/i.test(name);
  }

  /** The last member whose name is the key of `path`. */
  find(path: Path, exact: boolean): Draft<Entry> | undefined {
    return exact ? this.#exact.get(joinKey(path)) : this.#normal.get(comparable(path));
  }

  /** The separator of the flat names here, if a key that starts with `first` is one more. */
  separatorAfter(first: string): string | undefined {
    const habit = this.#hasColons && !this.#nests ? ':' : undefined;
    return this.#separators.get(normalizeKey(first)) ?? habit;
  }
}

/** Decides where new keys go. */
export class Placer<Entry extends TreeEntry<Entry>> {
  readonly #names = new Map<Draft<Entry>[], Names<Entry>>();
  readonly #context: FormatContext;

  constructor(context: FormatContext) {
    this.#context = context;
  }

  /**
   * Puts `value` at `path` below `draft`, and tells whether it could without losing a key or skipping
   * an index. An `exact` key goes only into what has exactly its names.
   */
  place(draft: Draft<Entry>, path: Path, value: FormatValue, exact: boolean): boolean {
    const [part, ...rest] = path;
    if (part === undefined) {
      const fits = !draft.children || holdsNoKey(draft);
      if (fits) draft.assign(value);
      return fits;
    }
    if (draft.from?.unreadable !== undefined) {
      this.#context.refuse('it would go into a value that cannot be read; replace that as a whole');
    }
    if (typeof part === 'string') {
      if (draft.kind !== 'object' && draft.kind !== 'null') return false;
      this.placeMember(draft, path, value, exact);
      return true;
    }
    if (draft.kind !== 'list') return false;
    const elements = draft.children!;
    if (elements[part]) return this.place(elements[part], rest, value, exact);
    if (part !== elements.length || typeof rest[0] === 'number') return false;
    elements.push(draft.create(part, nest(nestedNames(rest), value)));
    return true;
  }

  /** Puts a new key into `object`, as deep as what is there can take it, and else under a flat name. */
  placeMember(object: Draft<Entry>, path: Path, value: FormatValue, exact: boolean): void {
    if (object.kind === 'null') object.assign({ kind: 'object', members: new Map() });
    const known = this.#namesIn(object);
    for (let length = exact ? 1 : path.length; length > 0; length--) {
      const member = known.find(path.slice(0, length), exact);
      if (!member) continue;
      if (this.place(member, path.slice(length), value, exact)) return;
      if (length === path.length) return this.#unnest(object, member, value);
    }

    const names = nestedNames(path);
    // In a flat name, nothing would show where a name with dots of its own ends.
    const mustNest = exact || names.slice(0, -1).some((name) => /[.:]/.test(name));
    const separator = mustNest ? undefined : known.separatorAfter(names[0] ?? '');
    const isDeep = (object.from?.path.length ?? 0) + names.length > maxNewDepth;
    let length = separator || isDeep ? names.length : 1;
    // A name that holds a single value cannot hold an object as well.
    while (length < names.length && known.find(names.slice(0, length), exact)) length++;
    const name = names.slice(0, length).join(separator ?? '.');
    const member = object.create(name, nest(names.slice(length), value));
    object.children!.push(member);
    known.add(member);
  }

  #namesIn(object: Draft<Entry>): Names<Entry> {
    const members = object.children!;
    let names = this.#names.get(members);
    if (!names) {
      this.#names.set(members, (names = new Names()));
      for (const member of members) names.add(member);
    }
    return names;
  }

  /** Gives a member's name to `value`, and keeps what it held under flat names beside it. */
  #unnest(object: Draft<Entry>, member: Draft<Entry>, value: FormatValue): void {
    const known = this.#namesIn(object);
    const parts = member.children!;
    const length = { kind: 'single', text: String(parts.length), type: 'length' } as const;
    const lifted = member.kind === 'list' ? [object.create('$l', length), ...parts] : parts;
    for (const part of lifted) {
      const spellings = [joinKey([member.name, part.name])];
      if (typeof part.name === 'string') spellings.push(`${member.name}:${part.name}`);
      part.liftedFrom = member.from;
      part.name =
        spellings.find((name) => !known.find([name], true)) ??
        this.#context.refuse(
          'the keys below it are in the file twice, nested and flat; remove one form',
        );
    }
    object.children = object.children!.flatMap((one) => (one === member ? [...lifted, one] : one));
    member.assign(value);
  }
}

function holdsNoKey<Entry extends TreeEntry<Entry>>(draft: Draft<Entry>): boolean {
  return draft.kind === 'null' || (draft.kind === 'object' && draft.children!.every(holdsNoKey));
}

/**
 * A path as the names of nested objects. An index or a length stays with the name before it,
 * because an array would state a whole list, of which only this part was written.
 */
function nestedNames(path: Path): string[] {
  const names: string[] = [];
  for (const part of path) {
    const last = typeof part === 'number' || part === '$l' ? names.pop() : undefined;
    names.push(joinKey(last === undefined ? [part] : [last, part]));
  }
  return names;
}

function nest(names: readonly string[], value: FormatValue): FormatValue {
  return (names.length > maxNewDepth ? [joinKey(names)] : names).reduceRight<FormatValue>(
    (inner, name) => ({ kind: 'object', members: new Map([[name, inner]]) }),
    value,
  );
}
