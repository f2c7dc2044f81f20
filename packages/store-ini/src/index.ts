export { iniDialectOf } from './dialects/file-names.ts';
export { iniFile, iniString } from './ini-store.ts';
export type { IniDialect, IniOptions } from './options.ts';
