export { dotenvFile } from './dotenv-file.ts';
export type { DotenvOptions } from './options.ts';
export { dotenvVariables } from './dotenv-variables.ts';
