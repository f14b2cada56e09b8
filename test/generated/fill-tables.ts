export * from '../../testing/generated/fill-tables.ts';
