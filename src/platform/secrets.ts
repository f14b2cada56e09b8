// A released path, which a fork may still import. New code uses index.ts.

export * from './secrets/secrets.ts';
export { Vault } from './secrets/vault.ts';
