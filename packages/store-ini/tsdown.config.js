import { compact } from '../../tsdown.base.js';

// Importing `ini` would cost every program 4 ms of start-up, so it is built in.
export default {
  ...compact,
  deps: { ...compact.deps, onlyBundle: ['ini'] },
  inputOptions: { resolve: { mainFields: ['main'] } },
  banner: {
    js: '/*! Contains ini: ISC License, (c) Isaac Z. Schlueter and Contributors. See THIRD-PARTY-NOTICES. */',
  },
};
