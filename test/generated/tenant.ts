export * from '../../testing/generated/tenant.ts';
