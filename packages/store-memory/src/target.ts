import {
  joinKey,
  normalizeKey,
  splitKey,
  type DeclaredKeys,
  type DeclaredSegment,
  type KeyPath,
} from '@confstack/core';

/** One segment of the path that a change is for. */
export interface Step {
  readonly name: string | number;
  /** Whether only this very spelling is meant. */
  readonly exact: boolean;
}

function childOf(
  parent: DeclaredSegment | undefined,
  name: string | number,
): DeclaredSegment | undefined {
  if (typeof name === 'string') return parent?.children.get(normalizeKey(name));
  return parent?.children.get(name) ?? parent?.children.get('[*]');
}

/** The steps of `path`. Each name is whole, but for a declared key such as the alias `db.port`. */
export function stepsOf(path: KeyPath, exact: boolean, declared: DeclaredKeys): Step[] {
  let segment: DeclaredSegment | undefined = declared.root;
  return path.flatMap((name, depth): Step[] => {
    if (segment?.type === 'free-form') return [{ name, exact }];
    if (segment?.type === 'record') {
      segment = segment.children.get('*');
      return [{ name, exact }];
    }
    const pieces = typeof name === 'string' && name ? splitKey(name) : [name];
    segment = pieces.reduce(childOf, segment);
    if (segment) return pieces.map((piece) => ({ name: piece, exact: false }));
    return [{ name, exact: exact && depth === path.length - 1 }];
  });
}

/** Whether `path` goes through all of `steps`. */
export function follows(path: KeyPath, steps: readonly Step[]): boolean {
  const normal = (name: string | number): string => normalizeKey(joinKey([name]));
  return steps.every(({ name, exact }, depth) => {
    const own = path[depth];
    return own === name || (!exact && own !== undefined && normal(own) === normal(name));
  });
}
