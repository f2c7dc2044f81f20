import type { FormatContext } from '@confstack/store-file';
import type { YamlNode } from './node.ts';

/** The anchors of one document, as far as it has been read. */
export class Anchors {
  readonly #latest = new Map<string, YamlNode>();
  readonly #open = new Set<YamlNode>();
  readonly #empty: YamlNode[] = [];
  readonly #context: FormatContext;

  constructor(context: FormatContext) {
    this.#context = context;
  }

  /** Gives `node` the anchor `name`. No alias may stand for it until it is closed. */
  open(name: string, node: YamlNode): void {
    this.#latest.set(name, node);
    this.#open.add(node);
  }

  /** Marks the end of `node`. */
  close(node: YamlNode): void {
    this.#open.delete(node);
    if (node.start === node.end) this.#empty.push(node);
  }

  /** What the alias `name` at `offset` stands for. */
  resolve(name: string, offset: number): YamlNode {
    const target =
      this.#latest.get(name) ??
      this.#context.fail(
        offset,
        'a * starts an alias, and this one has no anchor above it; add the anchor, or put the value in quotes',
      );
    if (this.#open.has(target)) {
      this.#context.fail(offset, 'this alias is inside the value that it stands for; move it out');
    }
    target.aliased = true;
    return target;
  }

  /** Fails at an anchor with no value and no alias: it is a text, such as a password, that starts with `&`. */
  refuseIdle(): void {
    const idle = this.#empty.find(({ aliased }) => !aliased);
    if (!idle) return;
    this.#context.fail(
      idle.anchor?.start ?? idle.start,
      'a & starts an anchor, and this one has no value and no alias; remove it, or put the value in quotes',
    );
  }
}
