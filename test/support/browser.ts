export { Browser } from '../../testing/browser.ts';
