import type { FormatContext, Splice } from '@confstack/store-file';
import type { Tree } from '../reading/entries.ts';
import type { Span } from '../reading/node.ts';
import { columnOf } from './lines.ts';

/** The habits of a text, which whatever is added to it follows. */
interface Style {
  /** How far a mapping is indented below its key. */
  readonly mapIndent: number;
  /** How far a sequence is. */
  readonly seqIndent: number;
}

/** One edit while its splices are gathered. */
export interface Editing {
  readonly text: string;
  readonly tree: Tree;
  readonly context: FormatContext;
  readonly splices: Splice[];
}

const styles = new WeakMap<Tree, Style>();

/** Reads the style off the first nested collections. */
export function styleOf({ text, tree }: Editing): Style {
  const indentOf = (kind: string): number | undefined => {
    const { item } =
      tree.entries.find(
        ({ item }) => item?.value.kind === kind && !item.value.flow && item.owner.kind === 'map',
      ) ?? {};
    const first = item?.value.items[0];
    return item && first && columnOf(text, first.offset) - columnOf(text, item.offset);
  };
  let style = styles.get(tree);
  if (!style) {
    const mapIndent = indentOf('map') ?? 2;
    styles.set(tree, (style = { mapIndent, seqIndent: indentOf('seq') ?? mapIndent }));
  }
  return style;
}

/** A line break, and the spaces up to `column`. */
export const newLine = ({ context }: Editing, column: number): string =>
  context.eol + ' '.repeat(column);

/** The comments that start from `start` up to `end`. */
export function commentsIn({ tree: { comments } }: Editing, start: number, end: number): Span[] {
  const firstFrom = (index: number): number => {
    let [low, high] = [0, comments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (comments[middle]!.start < index) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return comments.slice(firstFrom(start), firstFrom(end));
}

/** Those comments, each between `before` and `after`, to put in the place of what is cut. */
export function rescue(
  editing: Editing,
  start: number,
  end: number,
  before: string,
  after = '',
): string {
  return commentsIn(editing, start, end)
    .map((one) => before + editing.text.slice(one.start, one.end) + after)
    .join('');
}
