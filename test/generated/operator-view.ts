export * from '../../testing/generated/operator-view.ts';
