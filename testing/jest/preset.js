// Jest reads this folder before anything is compiled, so it is JavaScript.

import { fileURLToPath } from 'node:url';

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));

export default {
  roots: ['<rootDir>/test'],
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
  runtime: beside('runtime.cjs'),
  globalSetup: beside('set-up.js'),
  globalTeardown: beside('tear-down.js'),
  setupFiles: [beside('quiet-runtime-notice.js')],
  testTimeout: 60_000,
  maxWorkers: 2,
  // On a busy machine, a worker with nothing left open can miss the default of half a second.
  workerGracefulExitTimeout: 3_000,
  // Each test file loads our modules anew, and Node never unloads an ES module.
  workerIdleMemoryLimit: '1GB',
};
