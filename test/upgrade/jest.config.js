import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/upgrade'],
  testPathIgnorePatterns: [],
  testTimeout: 300_000,
};
