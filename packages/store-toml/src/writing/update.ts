import type { FormatContext, Path, Splice } from '@confstack/store-file';
import { type Brackets, isDotted, type Section, type TomlEntry, type TomlValue } from '../entry.ts';
import { gapBefore, reshape, type Reshaping } from './brackets.ts';
import { Patches } from './patches.ts';
import { Speller } from './values.ts';

/** The splice that makes `text` read as `root`. */
export function render(
  text: string,
  entries: readonly TomlEntry[],
  root: TomlValue,
  context: FormatContext,
): Splice[] {
  const editor = new Editor(new Patches(text, context.eol), new Speller(text, entries, context));
  editor.update(root, root.from!);
  return [{ start: 0, end: text.length, text: editor.finish() }];
}

const isTableArray = ({ kind, children }: TomlValue): boolean =>
  kind === 'list' && children!.length > 0 && children!.every((child) => child.kind === 'object');

/** Whether `value` can be written with headers. */
const takesHeaders = (value: TomlValue): boolean => value.kind === 'object' || isTableArray(value);

/** Whether `value` can be written where its entry is. Headers and dotted keys only make tables. */
function staysInPlace(value: TomlValue): boolean {
  const { from, liftedFrom } = value;
  if (!from || liftedFrom) return false;
  if (from.item || !value.changed) return true;
  return from.object ? value.kind === 'object' : isTableArray(value);
}

/** Turns the differences between values and their entries into patches. */
class Editor {
  readonly #patches: Patches;
  readonly #speller: Speller;
  readonly #reshapings = new Map<Brackets, Reshaping>();

  constructor(patches: Patches, speller: Speller) {
    this.#patches = patches;
    this.#speller = speller;
  }

  update(value: TomlValue, entry: TomlEntry): void {
    if (!value.changed) return;
    const { children } = value;
    if (!children || !entry.children || entry.object !== (value.kind === 'object')) {
      const item = entry.item!;
      this.#patches.rescueComments(item);
      this.#patches.replace(item.valueStart, item.end, this.#speller.value(value));
      return;
    }

    const gone = new Set(entry.children);
    let added: TomlValue[] = [];
    for (const child of children) {
      if (!staysInPlace(child)) {
        added.push(child);
        continue;
      }
      if (!entry.object) {
        this.#addElements(entry, added, child.from);
        added = [];
      }
      gone.delete(child.from!);
      this.update(child, child.from!);
    }
    for (const child of gone) this.#remove(child);
    if (entry.object) this.#addMembers(entry, added);
    else this.#addElements(entry, added);
  }

  finish(): string {
    for (const [block, reshaping] of this.#reshapings) reshape(this.#patches, block, reshaping);
    return this.#patches.apply();
  }

  #reshapingOf(block: Brackets): Reshaping {
    const reshaping = this.#reshapings.get(block) ?? { removed: new Set(), appended: [] };
    this.#reshapings.set(block, reshaping);
    return reshaping;
  }

  #remove(entry: TomlEntry): void {
    const { item, block } = entry;
    if (item) {
      if (item.block.kind === 'section') this.#patches.cutLines(item);
      else this.#reshapingOf(item.block).removed.add(item);
      return;
    }
    if (block?.kind === 'section' && !isDotted(entry)) this.#patches.cutLines(block.header!);
    for (const child of entry.children!) this.#remove(child);
  }

  /** Adds `values` to `array`, before `next` or else at its end. */
  #addElements(array: TomlEntry, values: readonly TomlValue[], next?: TomlEntry): void {
    for (const value of values) {
      if (array.block?.kind !== 'brackets') {
        const lines = this.#sectionLines([...array.path, 0], value);
        this.#addSections(lines, next?.firstSection ?? array.lastSection!.next, array.firstSection);
      } else if (next) {
        const gap = gapBefore(this.#patches, next.offset);
        this.#patches.replace(next.offset, next.offset, `${this.#speller.value(value)},${gap}`);
      } else {
        this.#reshapingOf(array.block).appended.push(this.#speller.value(value));
      }
    }
  }

  /** Adds `values` to `table`. A new table is written like the last one beside it. */
  #addMembers(table: TomlEntry, values: readonly TomlValue[]): void {
    if (!values.length) return;
    const { block, path } = table;
    const sibling = table.children!.findLast((child) => child.object);
    const dots = isDotted(table) || (sibling !== undefined && isDotted(sibling));
    const headers = block?.kind !== 'brackets' && !dots && !sibling?.item;
    const prefix = path.slice(block?.depth ?? path.length);
    const pairs = values
      .filter((value) => !(headers && takesHeaders(value)))
      .flatMap((value) => this.#pairs([...prefix, value.name], value, dots));

    if (block?.kind === 'brackets') {
      const { appended } = this.#reshapingOf(block);
      for (const pair of pairs) appended.push(pair);
    } else if (block) {
      this.#addPairs(table, block, pairs);
    } else if (pairs.length) {
      this.#addSections([this.#header(path), ...pairs], table.firstSection, table.firstSection);
    }
    for (const value of headers ? values.filter(takesHeaders) : []) {
      const lines = this.#sectionLines([...path, value.name], value);
      this.#addSections(
        lines,
        table.lastSection!.next,
        sibling?.firstSection ?? table.firstSection,
      );
    }
  }

  #addPairs({ lastItem }: TomlEntry, section: Section, pairs: readonly string[]): void {
    const patches = this.#patches;
    const last = lastItem ?? section.header;
    if (last) {
      const indent = patches.indentAt(last.start) ?? '';
      patches.insert(
        'lines',
        patches.nextLine(last.end),
        pairs.map((pair) => indent + pair),
      );
    } else if (pairs.length) {
      const lines = section.next ? [...pairs, ''] : pairs;
      patches.insert('lines', patches.startOf(section.next), lines);
    }
  }

  /** Puts `lines` before the section `next`, or at the end, indented as those of `model` are. */
  #addSections(
    lines: readonly string[],
    next: Section | undefined,
    model: Section | undefined,
  ): void {
    const patches = this.#patches;
    const [outer = '', inner = outer] = [model?.header, model?.items[0]].map(
      (span) => span && patches.indentAt(span.start),
    );
    const indented = lines.map((line) => line && (line.startsWith('[') ? outer : inner) + line);
    patches.insert('section', patches.startOf(next), indented);
  }

  /** `value` as one `key = value`, or with `dots` as one for each key below it. */
  #pairs(path: Path, value: TomlValue, dots: boolean): string[] {
    if (!dots || value.kind !== 'object' || !value.children!.length)
      return [this.#speller.pair(path, value)];
    return value.children!.flatMap((child) => this.#pairs([...path, child.name], child, dots));
  }

  #header(path: Path): string {
    const key = this.#speller.key(path);
    return typeof path.at(-1) === 'number' ? `[[${key}]]` : `[${key}]`;
  }

  /** The lines of a table or an array of tables, with an empty one between two sections. */
  #sectionLines(path: Path, { kind, children = [] }: TomlValue): string[] {
    const pairs = children
      .filter((child) => !takesHeaders(child))
      .map((child) => this.#speller.pair([child.name], child));
    const sections = children
      .filter(takesHeaders)
      .map((child) => this.#sectionLines([...path, kind === 'list' ? 0 : child.name], child));
    // The headers below a table are enough to make it, unless it is an element.
    if (pairs.length || !sections.length || typeof path.at(-1) === 'number')
      sections.unshift([this.#header(path), ...pairs]);
    return sections.flatMap((lines, index) => (index ? ['', ...lines] : lines));
  }
}
