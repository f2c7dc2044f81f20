import { compact } from '../../tsdown.base.js';
import { shortNames } from './short-names.js';

const common = {
  ...compact,
  inputOptions: { ...compact.inputOptions, optimization: { inlineConst: { mode: 'all' } } },
  plugins: [shortNames, ...compact.plugins],
};

/** Makes `introspect` take from the main entry what must exist only once. */
const fromMainEntry = {
  name: 'from-main-entry',
  resolveId: {
    order: 'pre',
    handler: (id) =>
      /\/(builder|config-error|group)\.ts$/.test(id) ? { id: './index.js', external: true } : null,
  },
};

// Built together, the two would share a third file, which every program would wait for.
export default [
  common,
  { ...common, entry: ['src/introspect.ts'], plugins: [fromMainEntry, ...common.plugins] },
];
