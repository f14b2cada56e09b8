import preset from './testing/jest/preset.js';

export default {
  ...preset,
  roots: ['<rootDir>/test', '<rootDir>/templates/widgets'],
  testPathIgnorePatterns: ['<rootDir>/test/(faults|browser|upgrade|saml|project)/'],
  globalSetup: './test/support/set-up.js',
};
