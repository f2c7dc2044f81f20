export { dotenvFile } from './dotenv-file.ts';
export type { DotenvOptions } from './options.ts';
