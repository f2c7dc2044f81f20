import { KeyMap } from '@confstack/core';
import type { Announcement } from './announcement.ts';
import { appliesTo, batchOf, clears, type Batch, type Change } from './batch.ts';
import type { Entry, Snapshot } from './hash.ts';

function isSame(a: Entry | undefined, b: Entry | undefined): boolean {
  if (a?.field !== b?.field || a?.text !== b?.text) return false;
  return JSON.stringify(a?.rivals) === JSON.stringify(b?.rivals);
}

/** The hash as Redis last confirmed it, and over it the writes that still wait. */
export class Replica {
  /** What reads see. */
  readonly visible: KeyMap<Entry> = new KeyMap();
  #confirmed = new KeyMap<Entry>();
  #size = 0;
  #touched: string[] = [];

  /** Whether Redis had any keys. */
  get hasKeys(): boolean {
    return this.#size > 0;
  }

  /** Takes up a full read. */
  replace({ entries }: Snapshot): void {
    const all = entries.entries('');
    for (const [key] of [...all, ...this.#confirmed.entries('')]) this.#touched.push(key);
    this.#confirmed = entries;
    this.#size = all.length;
  }

  /** Takes up an announced write. */
  apply({ changes }: Announcement): void {
    for (const { field, text } of changes) this.#confirm(field, text);
  }

  /** Takes up a write that Redis confirmed, when neither its announcement nor a full read can be had. */
  assume({ prefixes, keys }: Batch): void {
    for (const prefix of prefixes) {
      for (const [inner] of this.#confirmed.entries(prefix)) this.#confirm(inner, null);
    }
    for (const [key, change] of keys.entries('')) {
      const { field = key, text } = this.#confirmed.get(key) ?? {};
      if (appliesTo(change, text)) this.#confirm(field, change.text);
    }
  }

  /** Notes the keys that `changes` reach, as they start or stop waiting. */
  touch(changes: readonly Change[]): void {
    for (const { key, below } of changes) {
      this.#touched.push(key);
      if (!below) continue;
      for (const [inner] of [...this.#confirmed.entries(key), ...this.visible.entries(key)]) {
        this.#touched.push(inner);
      }
    }
  }

  /** Brings `visible` up to date in one step, and gives the keys that changed. */
  show(waiting: readonly Change[]): string[] {
    const overlay = waiting.length ? batchOf(waiting) : undefined;
    return this.#touched.splice(0).filter((key) => {
      const shown = this.visible.get(key);
      const own = overlay?.keys.get(key);
      let next = this.#confirmed.get(key);
      if (own && appliesTo(own, next?.text)) {
        const field = (next ?? shown)?.field ?? own.key;
        next = own.text === null ? undefined : { field, text: own.text };
      } else if (overlay && clears(overlay, key)) {
        next = undefined;
      }
      if (isSame(next, shown)) return false;
      if (next?.field !== shown?.field) this.visible.set(key, null);
      if (next) this.visible.set(next.field, next);
      return true;
    });
  }

  #confirm(field: string, text: string | null): void {
    this.#size += Number(text !== null) - Number(!!this.#confirmed.get(field));
    this.#confirmed.set(field, text === null ? null : { field, text });
    this.#touched.push(field);
  }
}
