import { base } from '../../tsdown.base.js';

// Importing `jsonc-parser` would cost every program 16 ms of start-up, so its scanner is built in.
export default {
  ...base,
  deps: { ...base.deps, onlyBundle: ['jsonc-parser'] },
  banner: {
    js: '/*! Contains part of jsonc-parser: MIT License, (c) Microsoft. See THIRD-PARTY-NOTICES. */',
  },
};
