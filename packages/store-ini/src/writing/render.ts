import type { FormatContext, Splice } from '@confstack/store-file';
import type { Dialect } from '../dialects/dialect.ts';
import { type Above, continues } from '../reading/continuation.ts';
import { followsBlank, nextLine } from '../reading/lines.ts';
import type { Assignment, Statement } from '../reading/statement.ts';
import { aboveComments, removeAssignment, separatorLike } from './layout.ts';
import type { Addition, Plan } from './plan.ts';
import { spellKey, spellValue } from './spell.ts';

/**
 * The splices that carry out `plan` on `text`, which is empty or ends in a line break. It walks the
 * statements as they will stand, so that none is taken for more of the value above it.
 */
export function render(
  text: string,
  statements: readonly Statement[],
  { changes, additions }: Plan,
  dialect: Dialect,
  context: FormatContext,
): Splice[] {
  const { eol } = context;
  const splices: Splice[] = [];
  const staying = statements.filter((statement) => changes.get(statement) !== null);
  let passed = 0;
  let above: Above | undefined;
  let model = statements.find(
    (statement): statement is Assignment =>
      statement.kind === 'assignment' && !!statement.separator,
  );

  const sparesNext = (line: Above): boolean =>
    passed >= staying.length || !continues(line, text, staying[passed]!.start);
  const safeIndent = (indent: string, source: string, start: number): string =>
    above && continues(above, source, start) ? above.indent : indent;

  function keyLine(addition: Addition): string {
    if ('name' in addition) {
      return spellKey(addition.name, separatorLike(model, addition.name), dialect)!;
    }
    const name = text.slice(addition.like.start, addition.like.nameEnd).trimStart();
    return `${name}${separatorLike(model, name)}x`;
  }

  function newLines(lines: readonly Addition[], wanted: string): string {
    const free = !above || above.takes === 'none';
    const indent =
      free && !sparesNext({ indent: wanted, takes: dialect.takes?.('x') ?? 'none' })
        ? staying[passed]!.indent
        : wanted;
    return lines
      .map((addition) => {
        const key = keyLine(addition);
        const { source, line } = spellValue(
          indent + key,
          addition.text,
          dialect,
          context,
          sparesNext,
        );
        const nested = 'name' in addition ? addition.indent : undefined;
        above = { indent: nested ?? safeIndent(indent, source, 0), takes: line.takes };
        return above.indent + source.slice(indent.length) + eol;
      })
      .join('');
  }

  function keep(statement: Statement, value: string | undefined): void {
    const { start, end } = statement;
    let spelt;
    const isNew =
      statement.kind === 'assignment' && (value !== statement.text || statement.refused);
    if (isNew && value !== undefined) {
      const { separator, name, nameEnd } = statement;
      // A bare key needs an `=` first. A `:` could not follow every name.
      const gained = separator ? '' : /\s/.test(separatorLike(model, name)) ? ' = x' : '=x';
      const source = text.slice(start, nameEnd) + gained + text.slice(nameEnd, end);
      spelt = spellValue(source, value, dialect, context, sparesNext);
    }
    const indent = safeIndent(statement.indent, spelt?.source ?? text, spelt ? 0 : start);
    const first = start + statement.indent.length;
    if (indent !== statement.indent) splices.push({ start, end: first, text: indent });
    if (spelt) splices.push({ start: first, end, text: spelt.source.slice(first - start) });
    above =
      statement.kind === 'assignment'
        ? { indent, takes: (spelt?.line ?? statement).takes }
        : undefined;
  }

  const insert = (at: number, lines: string): unknown =>
    splices.push({ start: at, end: at, text: lines });

  const top = additions.get(null);
  if (top) {
    const first = statements[0];
    insert(
      first ? aboveComments(text, first.start) : text.length,
      newLines(top, first?.indent ?? ''),
    );
  }
  for (const statement of statements) {
    const change = changes.get(statement);
    if (statement.kind === 'assignment' && statement.separator) model = statement;
    if (change === null && statement.kind === 'assignment') {
      for (const splice of removeAssignment(text, statement)) splices.push(splice);
    } else if (change === null) {
      splices.push({ start: statement.start, end: nextLine(text, statement.end), text: '' });
    } else {
      passed++;
      keep(statement, change);
    }
    const lines = additions.get(statement);
    if (!lines) continue;
    const like = statement.kind === 'assignment' ? statement : model;
    const { indent } = like?.parent ?? like ?? statement;
    insert(nextLine(text, statement.end), newLines(lines, indent));
  }
  let spaced = splices.at(-1)?.end !== text.length && followsBlank(text, text.length);
  for (const [header, lines] of additions) {
    if (typeof header !== 'string') continue;
    above = undefined;
    insert(text.length, (spaced ? '' : eol) + header + eol + newLines(lines, model?.indent ?? ''));
    spaced = false;
  }
  return splices;
}
