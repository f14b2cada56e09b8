export { freePort } from '../../testing/ports.ts';
