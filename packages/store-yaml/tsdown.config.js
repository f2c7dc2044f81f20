import { base, building, library } from '../../tsdown.base.js';

// On Node `yaml` is CommonJS that requires `process`, which fails in a bundle that is an ES module.
// Elsewhere it is an ES module, which fails under Jest with jsdom.
export default [
  ...library({ builtIn: ['yaml'] }),
  { ...base, ...building(['yaml']), entry: { 'for-bundlers': 'src/index.ts' } },
];
