import { compact, patch } from '../../tsdown.base.js';

// Importing `ini` would cost every program 4 ms of start-up, so it is built in.
export default {
  ...compact,
  deps: { ...compact.deps, onlyBundle: ['ini'] },
  inputOptions: { ...compact.inputOptions, resolve: { mainFields: ['main'] } },
  // As an ES module, it loses the parts that are not used.
  plugins: [
    patch('ini/lib/ini.js', /module\.exports = \{[^}]*\}\s*$/, 'export { safe, unsafe }'),
    ...compact.plugins,
  ],
  banner: {
    js: '/*! Contains ini: ISC License, (c) Isaac Z. Schlueter and Contributors. See THIRD-PARTY-NOTICES. */',
  },
};
