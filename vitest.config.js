import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    globalSetup: 'test/support/temporary-folder.js',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No test mocks a module, and loading the source anew for each file would take most of the time.
    isolate: false,
    experimental: { fsModuleCache: true },
  },
})
