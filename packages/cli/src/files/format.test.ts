import { expect, it } from 'vitest';
import { formatOf } from './format.ts';

it.each([
  ['ini', 'a.ini my.cnf setup.cfg smb.conf .gitconfig .git/config A.INI php.ini-development'],
  ['npmrc', '.npmrc etc/npmrc .npmrc.example'],
  ['json', 'a.json a.jsonc .env.json'],
  ['yaml', 'a.yaml a.yml.dist'],
  [
    'env',
    '.env .env.local .env.staging x.env.example env.example env.sample .env_example .flaskenv',
  ],
  ['xml', 'a.xml Web.config App.config App.config.example'],
  ['json5', 'a.json5'],
  ['toml', 'a.toml .env.toml Pipfile'],
  [undefined, 'config a.env.ts .env.d/readme'],
])('%s is the format of %s', (format, names) => {
  for (const name of names.split(' ')) expect(formatOf(`/app/${name}`), name).toBe(format);
});
