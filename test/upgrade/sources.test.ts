import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';
import * as features from '../../src/features/index.ts';
import { releasedFile, releasedPaths, RELEASES } from './releases.ts';

/** What the names of each optional feature's types and fields contain. */
const OPTIONAL = { projects: /project/i, support: /supportAccess/i, webhooks: /webhook/i };

const isOfDeletedFeature = ({ type, description }) =>
  ['TYPE_REMOVED', 'FIELD_REMOVED'].includes(type) &&
  Object.entries(OPTIONAL).some(([name, names]) => !(name in features) && names.test(description));

describe.each(RELEASES)('since format $format', ({ commit }) => {
  test('the schema has no breaking change', () => {
    const released = buildSchema(releasedFile(commit, 'schema.graphql'));
    const current = buildSchema(readFileSync('schema.graphql', 'utf8'));
    const changes = findBreakingChanges(released, current);
    expect(changes.filter((change) => !isOfDeletedFeature(change))).toEqual([]);
  });

  test.each(releasedPaths(commit, 'migrations'))('%s is unchanged', (path) => {
    expect(readFileSync(path, 'utf8')).toBe(releasedFile(commit, path));
  });
});
