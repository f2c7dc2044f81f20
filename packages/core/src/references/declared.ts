import { DeclaredKeys } from '../keys/declared-keys.ts';
import { joinKey, keysAbove, splitKey, type KeyPath } from '../keys/grammar.ts';
import { looseKey, looseName } from '../keys/spelling.ts';
import { joinList } from '../lookup/list-text.ts';
import { newLookup } from '../lookup/lookup.ts';
import {
  COMPUTED,
  declarations,
  declaredKey,
  type DataNode,
  type SchemaNode,
} from '../schema/node.ts';

/** A declared setting. */
export interface Declared {
  readonly key: string;
  readonly path: KeyPath;
  readonly node: DataNode;
}

/** What references need to know of the schemas of one configuration. */
export class Declarations {
  /** By their keys. */
  readonly settings: Map<string, Declared> = new Map();
  readonly #byLooseKey = new Map<string, Declared>();
  readonly #keys = new DeclaredKeys();
  /** Patterns for the `looseKey` of each secret, by its declared key. */
  readonly #secrets = new Map<string, RegExp>();
  /** The same for the keys above those, whose one text may hold the secret. */
  readonly #holders = new Map<string, RegExp>();

  /** Adds what `node` reads at `path`. */
  add(node: SchemaNode, path: KeyPath): void {
    if (node.kind === 'group') {
      for (const member of node.members) this.add(member.node, [...path, ...member.path]);
    } else if (node.kind === 'method') {
      for (const each of [path, ...node.formerly]) this.#addSecrets(node.item, [...each, '*']);
    } else if (node.type !== COMPUTED) {
      const setting = { key: joinKey(path), path, node };
      this.settings.set(setting.key, setting);
      this.#byLooseKey.set(looseKey(setting.key), setting);
      this.#keys.add(declarations(node, path));
      for (const each of [path, ...(node.options.formerly ?? []).map(splitKey)])
        this.#addSecrets(node, each);
    }
  }

  #addSecrets(node: DataNode, path: KeyPath): void {
    if (!node.hidden) return;
    if (node.kind === 'object') {
      for (const member of node.members) this.#addSecrets(member.node, [...path, ...member.path]);
    } else if (node.kind === 'value') {
      const key = declaredKey(path);
      // Free-form data has keys below its own.
      this.#secrets.set(key, patternOf(key, node.type === 'free-form'));
      for (const above of keysAbove(key.replaceAll('[*]', '.*'))) {
        this.#holders.set(above, patternOf(above));
      }
    } else {
      // A list of single values may be one text.
      if (node.kind === 'list' && node.item.kind === 'value') this.#addSecrets(node.item, path);
      this.#addSecrets(node.item, [...path, node.kind === 'list' ? '[*]' : '*']);
    }
  }

  /** The setting that `name` spells, as a key or as a variable. */
  named(name: string): Declared | undefined {
    const words = (key: string): string => looseName(key.replace(/__|[.:]/g, '_'));
    const setting = this.settings.get(name) ?? this.#byLooseKey.get(looseKey(name));
    return setting && words(setting.key) === words(name) ? setting : undefined;
  }

  /** Whether some setting reads `key`, as a list or record does those of its content. */
  reads(key: string): boolean {
    return !!this.#keys.match(key, true).declared?.type;
  }

  /** Whether `key`, in any spelling, may be that of a secret. */
  isSecret(key: string): boolean {
    // A secret record's names are anything, but do not include the other settings.
    const setting = this.named(key);
    if (setting && !setting.node.hidden && !this.#secrets.has(setting.key)) return false;
    return matches(this.#secrets, key);
  }

  /** Whether `key` may be above that of a secret. */
  isAboveSecret(key: string): boolean {
    return matches(this.#holders, key);
  }
}

function patternOf(key: string, isStart = false): RegExp {
  const source = looseKey(key).replace(/\W/g, (mark) => (mark === '*' ? '.+' : `\\${mark}`));
  return new RegExp(`^${source}${isStart ? '' : '$'}`, 's');
}

function matches(patterns: ReadonlyMap<string, RegExp>, key: string): boolean {
  const loose = looseKey(key);
  return [...patterns.values()].some((pattern) => pattern.test(loose));
}

/** The declared default of a single value or a list of them, as a store would have it. */
export function defaultOf({ key, path, node }: Declared): string | undefined {
  if ((node.options.default ?? null) === null) return undefined;
  const { text, parts } = node.read({ key, path, layers: [] }, newLookup());
  if (node.kind === 'value') return text ?? undefined;
  if (node.kind !== 'list' || node.item.kind !== 'value') return undefined;
  const elements = parts!.map(([, element]) => element.text ?? '');
  return joinList(elements, node.form.separator);
}
