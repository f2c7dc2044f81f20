import { joinKey } from '@confstack/core';
import type { FormatValue } from '@confstack/store-file';
import { rescueComments } from './cut.ts';
import { type JsonEntry, nameOf } from './entry.ts';
import { indentAt, startsLine } from './lines.ts';
import type { Plan } from './plan.ts';
import { render } from './render.ts';
import { scannerOf } from './tokens.ts';

/**
 * Gives a member's name to `value`, and keeps what its object or array held under flat names:
 * `"a": { "b": 1 }` becomes `"a.b": 1, "a": value`.
 */
export function unnest(plan: Plan, member: JsonEntry, value: FormatValue): void {
  const { text, style, context } = plan;
  const { offset, start, end, children = [] } = member;
  const name = String(nameOf(member));
  const taken = new Set(member.parent?.children?.map(nameOf));
  const label = (part: string | number): string => {
    const free = [
      joinKey([name, part]),
      ...(typeof part === 'string' ? [`${name}:${part}`] : []),
    ].find((flat) => !taken.has(flat));
    if (free === undefined) {
      context.refuse('the keys below it are in the file twice, nested and flat; remove one form');
    }
    return JSON.stringify(free);
  };

  const scanner = scannerOf(text);
  let body = '';
  let position = start + 1;
  for (const child of children) {
    body += text.slice(position, child.offset) + label(nameOf(child));
    scanner.setPosition(child.offset);
    if (member.object) scanner.scan();
    else body += style.colon;
    body += text.slice(scanner.getPosition(), child.end) + (child.comma < 0 ? ',' : '');
    position = child.end;
  }
  body = (body + text.slice(position, end - 1)).trimStart();

  const indent = indentAt(text, offset);
  const tall = startsLine(text, offset);
  const gap = tall ? style.eol + indent : style.space;
  body = body.replaceAll(style.eol + indent + style.unit, style.eol + indent);
  if (body.endsWith(',')) body += gap;
  if (!member.object) body = `${label('$l')}${style.colon}${children.length},${gap}${body}`;
  const comments = rescueComments(plan, offset, start, offset);
  const added = render([name, value], style, tall ? indent : undefined);
  plan.splices.push({ start: offset, end, text: comments + body + added });
}
