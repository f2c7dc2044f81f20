import type { SettingTrace } from '@confstack/core/introspect';

/** A setting that a computed one read, or a name that a reference brought in. */
export interface Origin {
  readonly name: string;
  /** Where it got its own value. */
  readonly source: string;
}

/** What `setting` was made from, each once. `sources` has those of the other settings, by key. */
export function originsOf(setting: SettingTrace, sources: ReadonlyMap<string, string>): Origin[] {
  const inputs = (setting.inputs ?? []).map((name) => ({
    name,
    source: sources.get(name) ?? 'optional group',
  }));
  const ingredients = setting.found.flatMap(({ wins, madeFrom = [] }) => (wins ? madeFrom : []));
  const origins = [...inputs, ...ingredients.map(({ name, source }) => ({ name, source }))];
  return [...new Map(origins.map((each) => [JSON.stringify(each), each])).values()];
}
