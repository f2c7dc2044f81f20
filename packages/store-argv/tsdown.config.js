import { compact } from '../../tsdown.base.js';

// Importing `yargs-parser` would cost every program four more modules, so it is built in.
export default {
  ...compact,
  deps: { ...compact.deps, alwaysBundle: [/^yargs-parser/], onlyBundle: ['yargs-parser'] },
  banner: {
    js: '/*! Contains yargs-parser: ISC License, (c) 2016 Contributors. See THIRD-PARTY-NOTICES. */',
  },
};
