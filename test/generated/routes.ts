export * from '../../testing/generated/routes.ts';
