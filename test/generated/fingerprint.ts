export * from '../../testing/generated/fingerprint.ts';
