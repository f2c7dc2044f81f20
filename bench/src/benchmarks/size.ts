// The bytes that an application ships: bundled from the built packages, minified and gzipped.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { report, reportTarget } from '../report.ts';

/** Where the small application should get to. */
const TARGET = 8192;
/** What it has reached, with a little room. More than this fails CI. */
const LIMIT = 18_944;

function bytesOf(file: string): number {
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, '../../apps', file)],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    // The workspace's tsconfig would point the imports at the sources.
    tsconfigRaw: {},
  });
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
}

const small = bytesOf('small.ts');
const label = 'builder, string, int, bool and envStore';
reportTarget(label, `${small} bytes`, `at most ${LIMIT}`, small <= LIMIT);
if (small > TARGET) report(`  over the target of ${TARGET} by`, `${small - TARGET} bytes`);
report('all of core', `${bytesOf('core.ts')} bytes`);
