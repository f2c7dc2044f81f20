// What a fresh process spends on importing a library, building five settings and reading one.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { median } from '../measure.ts';
import { report, reportTarget } from '../report.ts';
import { saveResults, scratch, type Results } from '../results.ts';

const ROUNDS = 41;
const SETTINGS = ['shop', 9000, true, 'db.example', 5];

const CASES = [
  {
    sources: 'env',
    peers: ['convict', 'node-config', 'nconf', 'envalid', 't3-env'],
    target: 0.6,
    args: [],
    env: {
      NAME: 'shop',
      PORT: '9000',
      VERBOSE: 'true',
      DB_HOST: 'db.example',
      DB_POOL_SIZE: '5',
    },
  },
  {
    sources: 'layers',
    peers: ['nconf'],
    target: 0.5,
    args: ['--port', '9000'],
    env: { VERBOSE: 'true' },
  },
];

// The copy is inside this package, so that the programs find its dependencies.
const folder = join(scratch, 'startup');
cpSync(join(import.meta.dirname, '../../apps/startup'), folder, { recursive: true });

const results: Results = {};
for (const { sources, peers, target, args, env } of CASES) {
  const names = ['confstack', ...peers];
  for (const name of names) {
    const program = join(folder, `${sources}-${name}`);
    const { code } = transformSync(readFileSync(`${program}.js`), { format: 'cjs' });
    writeFileSync(`${program}.cjs`, code);
  }

  for (const [loader, extension] of Object.entries({ import: 'js', require: 'cjs' })) {
    const time = (name: string): number => {
      const output = execFileSync(process.execPath, [`run.${extension}`, ...args], {
        cwd: folder,
        env: { ...env, PROGRAM: `./${sources}-${name}.${extension}` },
        encoding: 'utf8',
      });
      const { milliseconds, settings } = JSON.parse(output);
      deepStrictEqual(settings, SETTINGS, `${name} read ${settings}, not ${SETTINGS}`);
      return milliseconds;
    };
    // They take turns, so that a busy machine slows all alike.
    const rounds = Array.from({ length: ROUNDS }, () => names.map(time));
    const times = names.map((_, index) => median(rounds.map((round) => round[index]!)));
    results[`${sources} ${loader}`] = Object.fromEntries(names.map((name, i) => [name, times[i]!]));

    console.log(`  ${sources === 'env' ? 'env' : 'argv, env, INI and JSON'}, with ${loader}`);
    names.forEach((name, index) => report(`  ${name}`, `${times[index]!.toFixed(1)} ms`));
    // Compared round by round, since the machine's speed drifts by more than the difference.
    const against = (peer: number): number =>
      median(rounds.map((round) => round[0]! / round[peer]!));
    const ratio = Math.max(...peers.map((_, index) => against(index + 1)));
    const row = ['  against the fastest peer', `${ratio.toFixed(2)} times`] as const;
    if (loader === 'import') reportTarget(...row, `at most ${target}`, ratio <= target);
    else report(...row);
  }
}
saveResults('startup', results);
