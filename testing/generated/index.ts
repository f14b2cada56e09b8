import { describe } from '@jest/globals';
import type { TestAppOptions } from '../app.ts';

// Loaded on demand, because they build the schema, which other test files may still add to.

type Options = Pick<TestAppOptions, 'env'>;

/** Declares the tests that try the guards of every field. Await it at the top of a test file. */
export async function testGuards({ env }: Options = {}): Promise<void> {
  const { declareGuardTests } = await import('./guards.ts');
  describe('guards', () => declareGuardTests(env));
}

/** The same for the tests that send bad values to each argument. */
export async function testBadInput({ env }: Options = {}): Promise<void> {
  const { declareBadInputTests } = await import('./bad-input.ts');
  describe('bad input', () => declareBadInputTests(env));
}
