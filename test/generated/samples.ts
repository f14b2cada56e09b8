export * from '../../testing/generated/samples.ts';
