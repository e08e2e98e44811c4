import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the numerics itself: through Vitest's loader, every imported call is a lookup and they run ten times slower.
    server: { deps: { external: [/\/src-shared\//, /\/src-main\/optimizer\//] } },
    execArgv: ['--experimental-eventsource', '--disable-warning=ExperimentalWarning', '--disable-warning=UNDICI-ES'],
  },
});
