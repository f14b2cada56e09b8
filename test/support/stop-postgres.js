export { default } from '../../testing/jest/tear-down.js';
