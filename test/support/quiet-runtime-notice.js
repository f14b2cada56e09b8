import '../../testing/jest/quiet-runtime-notice.js';
