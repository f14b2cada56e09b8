import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/browser'],
  testPathIgnorePatterns: [],
  testTimeout: 240_000,
  maxWorkers: 1,
  workerIdleMemoryLimit: undefined,
};
