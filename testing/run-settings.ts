/** What Jest's global set-up has left in the environment for the test files. */
export function runSetting(name: 'TEST_POSTGRES_URL' | 'TEST_PORTS'): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set. Use the Jest preset: see docs/testing.md.`);
  return value;
}
