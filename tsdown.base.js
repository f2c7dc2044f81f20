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
