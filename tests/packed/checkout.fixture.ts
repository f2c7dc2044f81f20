import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The repository's root. */
export const root = join(import.meta.dirname, '../..');

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const manifestOf = (name: string) => readJson(root, 'packages', name, 'package.json');

/** The folder name of every package. */
export const packages = readdirSync(join(root, 'packages'));

/** All that can be imported, without the scope: `core`, `core/introspect`, `store-ini`. */
export const entries = packages.flatMap((name) =>
  Object.keys(manifestOf(name).exports)
    .filter((path) => path !== './package.json')
    .map((path) => name + path.slice(1)),
);

/** Where `npm run pack` puts the package in the folder `name`. */
export const tarball = (name: string) =>
  join(root, 'tarballs', `confstack-${name}-${manifestOf(name).version}.tgz`);
