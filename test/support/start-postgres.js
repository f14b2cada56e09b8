export { default } from './set-up.js';
