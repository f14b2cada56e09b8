import { existsSync, readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';
import * as features from '../../src/features/index.ts';
import { exportsOf } from '../support/exports.ts';
import { releasedFile, releasedPaths, RELEASES } from './releases.ts';

/** What the names of each optional feature's types and fields contain. */
const OPTIONAL = {
  domains: /domain/i,
  mfa: /factor|totp|mfa|recoveryCodes/i,
  plans: /plan|seatsUsed|entitlement/i,
  projects: /project/i,
  scim: /directory/i,
  social: /identit(y|ies)/i,
  sso: /sso(Connection|Protocol)/i,
  stripe: /billing(Subscription|Portal)|checkout/i,
  support: /supportAccess/i,
  webhooks: /webhook/i,
};

const isOfDeletedFeature = ({ type, description }) =>
  ['TYPE_REMOVED', 'FIELD_REMOVED', 'DIRECTIVE_REMOVED'].includes(type) &&
  Object.entries(OPTIONAL).some(([name, names]) => !(name in features) && names.test(description));

/** Beside the test helpers: the entry points, and what the manual or a feature of ours imported. */
const PROMISED =
  `index app config brand cli/with-app features/plans/entitlements features/plans/plans
  platform/index platform/secrets platform/rate-limit platform/seconds platform/text-file
  platform/package-files platform/pages/trip`
    .split(/\s+/)
    .map((name) => `src/${name}.ts`)
    .filter((path) => 'plans' in features || !path.includes('/plans/'));

describe.each(RELEASES)('since format $format', ({ commit }) => {
  test('the schema has no breaking change', () => {
    const released = buildSchema(releasedFile(commit, 'schema.graphql'));
    const current = buildSchema(readFileSync('schema.graphql', 'utf8'));
    const changes = findBreakingChanges(released, current);
    expect(changes.filter((change) => !isOfDeletedFeature(change))).toEqual([]);
  });

  test('no export is lost', () => {
    const released = ['src', 'test/support'].flatMap((folder) => releasedPaths(commit, folder));
    const lost = released
      .filter((path) => PROMISED.includes(path) || /^test\/support\/.*\.ts$/.test(path))
      .flatMap((path) => {
        const kept = existsSync(path) ? exportsOf(path) : [];
        const before = exportsOf(path, (file) => releasedFile(commit, file));
        return before.filter((name) => !kept.includes(name)).map((name) => `${path}: ${name}`);
      });
    expect(lost).toEqual([]);
  });

  test.each(releasedPaths(commit, 'migrations'))('%s is unchanged', (path) => {
    expect(readFileSync(path, 'utf8')).toBe(releasedFile(commit, path));
  });
});
