export { type JsonOptions, jsonFile, jsonString } from './json-store.ts';
