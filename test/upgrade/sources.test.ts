import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';
import { releasedFile, releasedPaths, RELEASES } from './releases.ts';

describe.each(RELEASES)('since format $format', ({ commit }) => {
  test('the schema has no breaking change', () => {
    const released = buildSchema(releasedFile(commit, 'schema.graphql'));
    const current = buildSchema(readFileSync('schema.graphql', 'utf8'));
    expect(findBreakingChanges(released, current)).toEqual([]);
  });

  test.each(releasedPaths(commit, 'migrations'))('%s is unchanged', (path) => {
    expect(readFileSync(path, 'utf8')).toBe(releasedFile(commit, path));
  });
});
