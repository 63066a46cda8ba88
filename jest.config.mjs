export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // A slow machine must not fail a test that starts processes.
  testTimeout: 120_000,
};
