export { DEMO_JOB as JOB, DEMO_SPA as SPA, DEMO_WEB as WEB } from '../../testing/demo.ts';
export * from '../../testing/oauth.ts';
