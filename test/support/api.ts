export { Api } from '../../testing/api.ts';
