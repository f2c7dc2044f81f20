import { keysAbove, looseName } from '@confstack/core';
import { segmentsOf, visible } from './segments.ts';
import type { Slot } from './slots.ts';

/** A key, or the start of some, with all that lies below it. */
export interface Branch {
  /** Its last segment, normalized. */
  readonly name: string | number;
  /** The first slot at or below it, which tells how it is spelt. */
  readonly first: Slot | undefined;
  slot: Slot | undefined;
  children: Map<string | number, Branch> | undefined;
  /** The children that have a looser form, by that form. */
  respelt: Map<string, Branch[]> | undefined;
  /** The siblings such as `a[b]`, which count as below `a` though they hold no index. */
  bracketed: Branch[] | undefined;
  /** Whether there is any text at or below it. */
  hasText: boolean;
}

function newBranch(name: string | number, first?: Slot): Branch {
  return {
    name,
    first,
    slot: undefined,
    children: undefined,
    respelt: undefined,
    bracketed: undefined,
    hasText: false,
  };
}

function childOf(parent: Branch, name: string | number, slot: Slot): Branch {
  let child = parent.children?.get(name);
  if (child) return child;
  child = newBranch(name, slot);
  (parent.children ??= new Map()).set(name, child);
  if (typeof name === 'number') return child;
  const loose = looseName(visible(name));
  if (loose !== name) {
    const alike = (parent.respelt ??= new Map()).get(loose);
    if (alike) alike.push(child);
    else parent.respelt.set(loose, [child]);
  }
  const above = name.includes('[') ? keysAbove(name).at(-1) : undefined;
  if (above !== undefined) (childOf(parent, above, slot).bracketed ??= []).push(child);
  return child;
}

/** Arranges `slots` by the segments of their keys. */
export function treeOf(slots: Iterable<Slot>): Branch {
  const root = newBranch('');
  for (const slot of slots) {
    let branch = root;
    for (const name of segmentsOf(slot.normal)) {
      branch = childOf(branch, name, slot);
      if (slot.text !== undefined) branch.hasText = true;
    }
    branch.slot = slot;
  }
  return root;
}

/** Calls `visit` for `top` and each branch below it that has a slot. */
export function eachSlot(top: Branch, visit: (slot: Slot, branch: Branch) => void): void {
  const descend = (branch: Branch): void => {
    if (branch.slot) visit(branch.slot, branch);
    branch.children?.forEach(descend);
  };
  descend(top);
  top.bracketed?.forEach((sibling) => eachSlot(sibling, visit));
}
