import base from '../../../test/browser/jest.config.js';

export default {
  ...base,
  rootDir: '../../..',
  roots: ['<rootDir>/examples/console/test'],
  globalSetup: '<rootDir>/examples/console/test/set-up.js',
  maxWorkers: 2,
};
