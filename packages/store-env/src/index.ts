export { envStore } from './env-store.ts';
export type { EnvStoreOptions } from './options.ts';
