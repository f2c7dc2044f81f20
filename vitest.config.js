import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  // Tests import the sources. Those that start a process get the built packages.
  resolve: {
    alias: [
      { find: '@confstack/core/introspect', replacement: `${packages}/core/src/introspect.ts` },
      { find: '@confstack/core/testing', replacement: `${packages}/core/src/testing.ts` },
      {
        find: /^@confstack\/(?!test-support)([\w-]+)$/,
        replacement: `${packages}/$1/src/index.ts`,
      },
    ],
  },
  test: {
    include: ['{packages,examples,tests,bench}/**/*.test.ts'],
    globalSetup: ['tests/support/check-redis.ts'],
    setupFiles: ['tests/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    typecheck: {
      include: ['packages/*/src/**/*.test-d.ts', 'tests/integration/*.test-d.ts'],
      tsconfig: 'tsconfig.type-tests.json',
    },
  },
});
