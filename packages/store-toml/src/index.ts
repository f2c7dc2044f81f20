export { tomlFile, tomlString } from './toml-store.ts';
