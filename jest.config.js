export default {
  roots: ['<rootDir>/test', '<rootDir>/templates/widgets'],
  testPathIgnorePatterns: ['<rootDir>/test/(faults|browser|upgrade|saml|project)/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, useDefineForClassFields: false },
        },
      },
    ],
  },
  runtime: './test/support/runtime.cjs',
  globalSetup: './test/support/set-up.js',
  globalTeardown: './test/support/tear-down.js',
  setupFiles: ['./test/support/quiet-runtime-notice.js'],
  testTimeout: 60_000,
  maxWorkers: 2,
  // On a busy machine, a worker with nothing left open can miss the default of half a second.
  workerGracefulExitTimeout: 3_000,
  // Each test file loads our modules anew, and Node never unloads an ES module.
  workerIdleMemoryLimit: '1GB',
};
