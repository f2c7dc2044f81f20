export { ConfigurationBuilder, type BuilderOptions } from './builder/builder.ts';
export { ConfigError, type ConfigErrorOptions, type Problem } from './errors/config-error.ts';
export { dispose, flush, reload } from './events/lifecycle.ts';
export { onChange, onError, onReload, type ChangeEvent } from './events/listeners.ts';
export { bool } from './fields/bool.ts';
export { credential } from './fields/credential.ts';
export { field, type ParserTypes } from './fields/custom.ts';
export { date } from './fields/date.ts';
export { double } from './fields/double.ts';
export { duration } from './fields/duration.ts';
export { group } from './fields/group.ts';
export { int } from './fields/int.ts';
export { list } from './fields/list.ts';
export { long } from './fields/long.ts';
export { getter, setter, type KeyPart } from './fields/methods.ts';
export { oneOf } from './fields/one-of.ts';
export { record } from './fields/record.ts';
export { string } from './fields/string.ts';
export { url } from './fields/url.ts';
export { uuid } from './fields/uuid.ts';
export { KeyMap } from './keys/key-map.ts';
export {
  DeclaredKeys,
  type DeclaredSegment,
  type DeclaredSetting,
  type KeyMatch,
} from './keys/declared-keys.ts';
export { joinKey, keysAbove, restOfKey, splitKey, type KeyPath } from './keys/grammar.ts';
export { formatPath, parsePath } from './keys/quoted.ts';
export { looseKey, looseName, looseStarts, markWords, normalizeKey } from './keys/spelling.ts';
export { checkOptions, type OptionKinds } from './errors/options.ts';
export { isTypoOf } from './errors/typo.ts';
export type { Warning } from './errors/warning.ts';
export { storeListeners, type StoreListeners } from './store/listeners.ts';
export type { Credential } from './parsers/credential.ts';
export type { ITypeParser } from './parsers/type-parser.ts';
export { snapshot } from './proxy/snapshot.ts';
export type { Field, Schema } from './schema/field.ts';
export type { Config, Patch, SchemaFor, Snapshot } from './schema/infer.ts';
export { section, type Section } from './section/section.ts';
export { readOnly } from './store/read-only.ts';
export type { StoreChange } from './store/store-change.ts';
export type { IConfigStore, StoreEntry, StoreEvent, StoreName } from './store/store.ts';
export { update, type UpdateOptions, type UpdateResult } from './writing/update.ts';
