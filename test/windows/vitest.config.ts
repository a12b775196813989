// `npm run test:windows`. These tests need Wine and the zip, so their names keep them out of `npm test`.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/windows/*.wine.ts'], reporters: 'verbose', testTimeout: 180_000, hookTimeout: 300_000 },
});
