export * from '../../testing/generated/arguments.ts';
