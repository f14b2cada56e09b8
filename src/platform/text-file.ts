// A released path, which a fork may still import. New code uses index.ts.

export * from './runtime/text-file.ts';
