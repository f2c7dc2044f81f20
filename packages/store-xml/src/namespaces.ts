const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

type Attributes = Readonly<Record<string, string>>;

/** The prefixes that an element declares, each with whether it stands for XML Schema. */
export interface Prefixes {
  readonly own: ReadonlyMap<string, boolean>;
  readonly outer: Prefixes | undefined;
}

/** The prefixes that hold in an element with `attributes`. */
export function prefixesIn(attributes: Attributes, outer?: Prefixes): Prefixes | undefined {
  const own = Object.entries(attributes)
    .filter(([name]) => name.startsWith('xmlns:'))
    .map(([name, uri]) => [name.slice('xmlns:'.length), uri === SCHEMA_INSTANCE] as const);
  return own.length ? { own: new Map(own), outer } : outer;
}

/** .NET's serializers also call that namespace `i` or `p3`, and people leave `xsi` undeclared. */
function isOfSchema(name: string, prefixes: Prefixes | undefined): boolean {
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  let scope = prefixes;
  while (scope && !scope.own.has(prefix)) scope = scope.outer;
  return prefix === 'xsi' || !!scope?.own.get(prefix);
}

/** Whether the attribute `name` speaks to XML tools, and holds no data. */
export function isMarkup(name: string, prefixes: Prefixes | undefined): boolean {
  return /^(xmlns$|(xmlns|xml|xdt):)/.test(name) || isOfSchema(name, prefixes);
}

/** Whether `attributes` mark their element as having no value. */
export function isNil(attributes: Attributes, prefixes: Prefixes | undefined): boolean {
  return Object.entries(attributes).some(
    ([name, text]) =>
      name.endsWith(':nil') && (text === 'true' || text === '1') && isOfSchema(name, prefixes),
  );
}
