import { Refusal } from '../errors/refusal.ts';
import { looseKey, normalizeKey } from '../keys/spelling.ts';
import { jsonEntries } from '../lookup/json-text.ts';
import { newLookup, type Lookup } from '../lookup/lookup.ts';
import { isDefault, isOpenTo, textsNamed, type Stack, type Text } from './names.ts';
import { DEEPEST, parse, TOO_DEEP, type Reference, type Template } from './syntax.ts';

/** The most characters that references may add to one text. */
const MOST_ADDED = 1_000_000;

/** What a reference brought in. Its `text` is expanded. */
export interface Part extends Text {
  readonly name: string;
}

/** A problem, or with a `code` a warning, about a text. */
export interface Remark {
  readonly code?: string | undefined;
  /** The text that it is about. */
  readonly about: Text;
  /** What it says. Of a text that `isSecret` it quotes only what is plainly a variable's name. */
  message(isSecret: boolean): string;
}

/** What a text came to. */
export interface Result {
  readonly text: string;
  readonly secret: boolean;
  readonly failed: boolean;
}

const FAILED: Result = { text: '', secret: false, failed: true };

/** The text of the member `key` in the JSON `text` that stands at `holder`. */
export function memberOf(text: string, holder: string, key: string): string | undefined {
  const isMember = (each: { key: string }): boolean => normalizeKey(each.key) === normalizeKey(key);
  return jsonEntries(text, holder)?.find(isMember)?.text;
}

/** Whether `text` is one, or JSON that has one. */
export function holdsSecret({ declarations }: Stack, { key, text, secret }: Text): boolean {
  const isJson = /^\s*[[{]/.test(text);
  return !!secret || declarations.isSecret(key) || (isJson && declarations.isAboveSecret(key));
}

/** How a message names the reference to `name` in `text`. A password may look like one by chance. */
function quoted(name: string, { text }: Text, isSecret: boolean): string {
  const isPlain = !isSecret || /^[A-Z][A-Z\d_]+$/.test(name) || text === `\${${name}}`;
  return isPlain ? `\${${name}}` : 'a reference in the secret';
}

/** The expansion of one text, with all the texts that it refers to. */
export class Evaluation {
  /** Has what was asked for, and what the stores threw. */
  readonly lookup: Lookup = newLookup();
  readonly remarks: Remark[] = [];
  readonly parts: Map<string, Part> = new Map();
  readonly #stack: Stack;
  /** The texts that are being expanded, outermost first, each with the name that led to it. */
  readonly #chain: { readonly id: string; readonly name: string; readonly text: Text }[] = [];
  /** Without these, texts that each name the next twice would take for ever. */
  readonly #results = new Map<string, Result>();
  readonly #named = new Map<string, Text[]>();

  constructor(stack: Stack) {
    this.#stack = stack;
  }

  /** What `text`, which was asked for as `name`, comes to. */
  expand(text: Text, name: string): Result {
    const secret = holdsSecret(this.#stack, text);
    if (!this.#stack.allowedBy(text.store) || text.quote === "'" || !text.text.includes('$')) {
      return { text: text.text, secret, failed: false };
    }
    const id = this.#idOf(text);
    const known = this.#results.get(id);
    if (known) return known;
    const start = this.#chain.findIndex((link) => link.id === id);
    if (start >= 0) return this.#cycle(start, name);
    if (this.#chain.length > DEEPEST) return this.#fail(this.#chain[0]!.text, () => TOO_DEEP);

    this.#chain.push({ id, name, text });
    let result: Result;
    try {
      const isKey = (key: string): boolean => this.#textsNamed(key).some(({ member }) => !member);
      const inner = this.#fill(parse(text.text, text.quote !== undefined, isKey), text);
      result = { ...inner, secret: secret || inner.secret };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      result = this.#fail(text, () => error.reason);
    }
    this.#chain.pop();
    this.#results.set(id, result);
    return result;
  }

  /** One text has several keys, such as `DB_URL` and `db.url`. */
  #idOf({ store, key, text }: Text): string {
    const layer = this.#stack.layers.findIndex((each) => each.store === store);
    return `${layer} ${looseKey(key)} ${text}`;
  }

  #textsNamed(name: string): Text[] {
    if (!this.#named.has(name)) this.#named.set(name, textsNamed(this.#stack, name, this.lookup));
    return this.#named.get(name)!;
  }

  #fail(about: Text, message: Remark['message']): Result {
    this.remarks.push({ about, message });
    return FAILED;
  }

  #cycle(start: number, name: string): Result {
    const chain = [...this.#chain.slice(start).map((link) => link.name), name].join(' -> ');
    const message = `has references that form a cycle, ${chain}; write one of them out`;
    return this.#fail(this.#chain[start]!.text, () => message);
  }

  #fill(template: Template, owner: Text): Result {
    let [text, secret, failed] = ['', false, false];
    for (const piece of template) {
      if (typeof piece === 'string') {
        this.#warnOfBareNames(piece, owner);
        text += piece;
        continue;
      }
      const result = this.#resolve(piece, owner);
      text += result.text;
      secret ||= result.secret;
      failed ||= result.failed;
      if (text.length > owner.text.length + MOST_ADDED) {
        throw new Refusal('grows by more than 1000000 characters; repeat fewer references in it');
      }
    }
    return failed ? { ...FAILED, secret } : { text, secret, failed };
  }

  #warnOfBareNames(plain: string, about: Text): void {
    for (const [name] of plain.matchAll(/(?<=(?<![$\\])\$)[A-Za-z_]\w{0,999}/g)) {
      if (this.#textsNamed(name).every(isDefault)) continue;
      const message = (isSecret: boolean): string => {
        const shown = isSecret ? 'NAME' : name;
        return `has $${shown}, which stays as it is; write \${${shown}} to refer to that name`;
      };
      this.remarks.push({ code: 'BARE_REFERENCE', about, message });
    }
  }

  #resolve({ name, operator, operand }: Reference, owner: Text): Result {
    const value = this.#valueOf(name, owner);
    if (value && (value.failed || value.text || !operator.startsWith(':'))) return value;
    if (operator.endsWith('-')) return this.#fill(operand, owner);
    const why = operand.map((piece) => (typeof piece === 'string' ? piece : `\${${piece.name}}`));
    return this.#fail(owner, (isSecret) => {
      const isShown = !isSecret || owner.text === `\${${name}${operator}${why.join('')}}`;
      const advice = (isShown && why.join('')) || 'set it, or give a default, as in ${NAME:-text}';
      return `${quoted(name, owner, isSecret)} is ${value ? 'empty' : 'not set'}; ${advice}`;
    });
  }

  /** The texts that `name` may mean in `owner`. One that names itself looks only in the other stores. */
  #candidates(name: string, owner: Text): Text[] {
    const texts = this.#textsNamed(name);
    const ids = new Map(texts.map((text) => [text, this.#idOf(text)]));
    const named = new Set(ids.values());
    // Each of several stores may add to the same name.
    const selves = new Set<string>();
    for (const { id } of [...this.#chain].reverse()) {
      if (!named.has(id)) break;
      selves.add(id);
    }
    const isSelf = texts.some((text) => text.store === owner.store && selves.has(ids.get(text)!));
    return texts.filter((text) => !selves.has(ids.get(text)!) && !(isSelf && isDefault(text)));
  }

  /** The value of `name` as `owner` may see it, or `undefined` if it is not set. */
  #valueOf(name: string, owner: Text): Result | undefined {
    let forbidden: Text | undefined;
    const allow = (isSecret: boolean): string =>
      `${quoted(name, owner, isSecret)} may not be read from this store; add the name to allow, as in expand(store, { allow: ['NAME'] })`;

    for (const text of this.#candidates(name, owner)) {
      const isOpen = isOpenTo(this.#stack, owner.store, name, text);
      const maySee = isOpen || (text.isDeclared && !holdsSecret(this.#stack, text));
      // Falling back past a setting's secret would give another value than the setting has.
      if (forbidden?.isDeclared && text.store !== owner.store) continue;
      const result = maySee ? this.#read(text, name) : FAILED;
      if (!result) continue;
      if (!maySee || (result.secret && !isOpen)) {
        if (!forbidden?.isDeclared) forbidden = text;
        continue;
      }
      if (forbidden && forbidden.store !== text.store) {
        if (text.store !== owner.store) break;
        const message = (isSecret: boolean): string =>
          `${quoted(name, owner, isSecret)} is taken from this store, though a higher one has it too; add the name to allow to use that`;
        this.remarks.push({ code: 'HIDDEN_OVERRIDE', about: owner, message });
      }
      const isInSecret = this.#chain.slice(1).some((link) => holdsSecret(this.#stack, link.text));
      const secret = result.secret || (isInSecret && !text.isDeclared);
      const part = { ...text, name, text: result.text, secret };
      if (!result.failed) this.parts.set(`${name} ${this.#idOf(text)}`, part);
      return result;
    }
    return forbidden && this.#fail(owner, allow);
  }

  /** What `text` comes to, or `undefined` if it turns out not to have the member that is wanted. */
  #read(text: Text, name: string): Result | undefined {
    const { member, key } = text;
    if (!member) return this.expand(text, name);
    const isOpen = this.#chain.some(({ id }) => id === this.#idOf(text));
    // `db = ${db.host}:80` is no JSON, and so no cycle.
    if (isOpen && !/^\s*\{/.test(text.text)) return undefined;
    const whole = this.expand(text, name);
    if (whole.failed) return whole;
    const part = memberOf(whole.text, key, member);
    const secret = whole.secret || this.#stack.declarations.isSecret(member);
    return part === undefined ? undefined : { text: part, secret, failed: false };
  }
}
