module.exports = require('../../testing/jest/runtime.cjs');
