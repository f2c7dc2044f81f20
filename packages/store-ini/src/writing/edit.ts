import type { FormatContext, FormatEdit, FormatEntry, Splice } from '@confstack/store-file';
import type { Dialect } from '../dialects/dialect.ts';
import { indexAt, isSection } from '../reading/entries.ts';
import { breakBefore } from '../reading/lines.ts';
import type { Statement } from '../reading/statement.ts';
import { statements } from '../reading/statements.ts';
import { joinSplices, withoutFinalBreak } from './layout.ts';
import { outline } from './outline.ts';
import { plan } from './plan.ts';
import { render } from './render.ts';

/** The splices that make `changes`, in order and apart from each other. */
export function edit(
  text: string,
  entries: readonly FormatEntry[],
  changes: readonly FormatEdit[],
  dialect: Dialect,
  context: FormatContext,
): Splice[] {
  // With a line break after every line, the last needs no rules of its own.
  const whole = !text || breakBefore(text, text.length) ? text : text + context.eol;
  const read: Read = (from, to) => [...statements(whole, dialect, from, to)];
  const among = (some: readonly Statement[]): Splice[] => {
    const steps = plan(changes, outline(some, !!changes[0]?.exact, dialect), dialect, context);
    return joinSplices(render(whole, some, steps, dialect, context));
  };

  const isLocal = changes.length === 1 && !dialect.program;
  const near = isLocal ? neighbourhood(entries, changes[0]!, read) : undefined;
  let splices = near && among(near);
  // A second splice moves a neighbour, which may have to move the lines below it too.
  if (splices?.length !== 1) splices = among(read());
  return whole === text
    ? splices
    : splices.map((splice) => withoutFinalBreak(text, splice, context.eol));
}

/** Gives the statements from the one at the index `from` to the one at `to`. */
type Read = (from?: number, to?: number) => Statement[];

/** If `change` only gives one key's line a new value: that line, its neighbours and its header. */
function neighbourhood(
  entries: readonly FormatEntry[],
  { value, replaces }: FormatEdit,
  read: Read,
): Statement[] | undefined {
  const [entry, another] = replaces;
  if (value?.kind !== 'single' || !entry || another || entry.element !== false) return undefined;
  // The line of a `null`, wherever it stands, may be the place for the value.
  if (entries.some((each) => each.text === undefined && !isSection(each))) return undefined;
  // A bare key takes its `=` from whichever line has one.
  const [line] = read(entry.offset, entry.offset);
  if (line?.kind !== 'assignment' || !line.separator) return undefined;

  const index = indexAt(entries, entry.offset);
  let top = index - 2;
  while (top >= 0 && !isSection(entries[top]!)) top--;
  const header = entries[top];
  return [
    ...(header ? read(header.offset, header.offset) : []),
    ...read(entries[index - 1]?.offset, entries[index + 1]?.offset),
  ];
}
