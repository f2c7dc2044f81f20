/** How every package is built: ESM with declarations, and one file, which loads faster than many. */
export const base = {
  entry: ['src/index.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'node20.19',
  tsconfig: false,
  dts: { oxc: true },
  deps: { neverBundle: [/^node:/] },
  logLevel: 'warn',
};

const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Escapes what is not ASCII. One such character makes a whole module slower to decode and scan. */
const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.fileName.endsWith('.js')) chunk.code = chunk.code.replace(/[^\0-\x7f]/g, escape);
    }
  },
};

/**
 * The same for a package that most programs load as they start, with less to compile. Functions
 * keep their names, for stack traces. Lines stay short, since Node prints the one that throws.
 */
export const compact = {
  ...base,
  sourcemap: true,
  dts: { ...base.dts, sourcemap: true },
  minify: { compress: true, mangle: { keepNames: true }, codegen: { removeWhitespace: false } },
  inputOptions: { experimental: { attachDebugInfo: 'none' } },
  outputOptions: { comments: { legal: true, annotation: true, jsdoc: false } },
  plugins: [asciiOnly],
};

/** A plugin that replaces `pattern` in the built-in dependency's `file`, or fails the build. */
export const patch = (file, pattern, replacement) => ({
  name: 'patch',
  transform(code, id) {
    if (!id.replaceAll('\\', '/').endsWith(`/node_modules/${file}`)) return null;
    if (!pattern.test(code)) this.error(`${file} no longer holds ${pattern}`);
    // Only the end of a file may be patched, so that its source map stays true.
    return { code: code.replace(pattern, replacement), map: null };
  },
});
