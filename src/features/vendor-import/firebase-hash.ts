import { SetupError } from '../../platform/index.ts';
import { readForeignHash, readTextFile } from '../import/index.ts';

/** A Firebase project's password hash parameters. */
export type HashConfig = Record<'signerKey' | 'separator' | 'rounds' | 'memoryCost', string>;

/** The form that Supabase gave these hashes, which holds all that a check needs. */
export const firebaseHash = (config: HashConfig, salt: string, hash: string) =>
  `$fbscrypt$v=1,n=${config.memoryCost},r=${config.rounds},p=1,ss=${config.separator},sk=${config.signerKey}$${salt}$${hash}`;

/** Reads `hash_config { … }` as the console shows it, or JSON with its names or the admin API's. */
export async function readHashConfig(path: string): Promise<HashConfig> {
  const text = await readTextFile(path);
  const valueOf = (names: string, form: string) =>
    new RegExp(String.raw`\b(?:${names})"?\s*:\s*"?(${form})"?\s*(?:[,}]|$)`, 'm').exec(text)?.[1];
  const problems: string[] = [];
  function required(name: string, apiName: string, form: string, what: string): string {
    const value = valueOf(`${name}|${apiName}`, form);
    if (value === undefined) problems.push(`${name}: must be given, as ${what}`);
    return value ?? '';
  }
  const base64 = String.raw`[\w+/-]+={0,2}`;
  const config = {
    signerKey: required('base64_signer_key', 'signerKey', base64, 'base64'),
    separator: required('base64_salt_separator', 'saltSeparator', base64, 'base64'),
    rounds: required('rounds', 'rounds', String.raw`\d+`, 'a number'),
    memoryCost: required('mem_cost', 'memoryCost', String.raw`\d+`, 'a number'),
  };
  if ((valueOf('algorithm', String.raw`\w+`) ?? 'SCRYPT') !== 'SCRYPT') {
    problems.push('algorithm: must be SCRYPT');
  }
  // Said once here, not once for every user. A hash is as long as the signer key.
  const problem = readForeignHash(firebaseHash(config, 'salt', config.signerKey))?.problem;
  if (problem) problems.push(`a hash with these parameters cannot be used: ${problem}`);
  if (problems.length === 0) return config;
  throw new SetupError(`${path} does not hold Firebase's password hash parameters:`, problems);
}
