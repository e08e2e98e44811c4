import { defineConfig } from 'vitest/config';

// These install from the registry and take minutes, so `npm test` leaves them to `npm run test:packages`.
export default defineConfig({
  test: { include: ['test/packaging/*.check.ts'], testTimeout: 900_000, hookTimeout: 900_000 },
});
