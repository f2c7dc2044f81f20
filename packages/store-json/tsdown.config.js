import { compact, patch } from '../../tsdown.base.js';

// Importing `jsonc-parser` would cost every program 16 ms of start-up, so its scanner is built in.
export default {
  ...compact,
  deps: { ...compact.deps, onlyBundle: ['jsonc-parser'] },
  // It would fill this table at every start, and never read it.
  plugins: [
    patch(
      'jsonc-parser/lib/esm/impl/scanner.js',
      /^var CharacterCodes;[^]*\(CharacterCodes = \{\}\)\);\s*$/m,
      '',
    ),
    ...compact.plugins,
  ],
  banner: {
    js: '/*! Contains part of jsonc-parser: MIT License, (c) Microsoft. See THIRD-PARTY-NOTICES. */',
  },
};
