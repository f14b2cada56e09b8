import pg from 'pg';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import {
  asClient,
  CREATE_ORGANIZATION,
  createClient,
  DELETE_ACCOUNT,
  invite,
  LEAVE,
  REMOVE_MEMBER,
  SET_ROLES,
} from '../support/team-operations.ts';

const app = useApp();

/** The ways in which an owner stops being one. */
const WAYS_OUT = {
  leaving: ({ api }) => api.attempt(LEAVE),
  removal: ({ api, memberId }) => api.attempt(REMOVE_MEMBER, { memberId }),
  demotion: ({ api, memberId }) => api.attempt(SET_ROLES, { memberId, roleIds: [] }),
  'account deletion': async ({ session, password }) =>
    (await session.account()).attempt(DELETE_ACCOUNT, { password }),
};
const WAYS = Object.keys(WAYS_OUT);

const outcome = ({ errors }) => errors?.[0].extensions.code ?? 'done';
const outcomes = async (attempts) => (await Promise.all(attempts)).map(outcome).sort();

const owners = ({ id }) =>
  app.sql(
    `SELECT member_id FROM member_roles r JOIN roles ON roles.id = role_id
     WHERE r.organization_id = $1 AND built_in = 'owner'`,
    [id],
  );

describe('with one human owner, an admin, an invited owner and a machine owner', () => {
  let org, machineOwner;
  beforeAll(async () => {
    org = await createOrganization(app, { admin: ['admin'] });
    await invite(org.owner.api, [org.roleIds.owner]);
    machineOwner = await asClient(app, await createClient(org.owner.api, [org.roleIds.owner]), org);
  });

  test.each(WAYS)('%s is refused', async (way) => {
    expect(outcome(await WAYS_OUT[way](org.owner))).toBe('LAST_OWNER');
    expect(await owners(org)).toEqual([{ member_id: org.owner.memberId }]);
  });

  test.each(['removal', 'demotion'])('%s by the machine is refused', async (way) => {
    expect(outcome(await WAYS_OUT[way]({ ...org.owner, api: machineOwner }))).toBe('LAST_OWNER');
  });

  test.each(['removal', 'demotion'])('%s by the admin is FORBIDDEN first', async (way) => {
    expect(outcome(await WAYS_OUT[way]({ ...org.owner, api: org.admin.api }))).toBe('FORBIDDEN');
  });
});

test.each(WAYS.flatMap((way, index) => WAYS.slice(index).map((other) => [way, other])))(
  'of two owners who try %s and %s at once, one stays',
  async (way, other) => {
    const org = await createOrganization(app, { second: ['owner'] });
    expect(await outcomes([WAYS_OUT[way](org.owner), WAYS_OUT[other](org.second)])).toEqual([
      'LAST_OWNER',
      'done',
    ]);
    expect(await owners(org)).toHaveLength(1);
  },
);

test.each(['removal', 'demotion'])(
  "of two owners who try each other's %s, one stays",
  async (way) => {
    const org = await createOrganization(app, { second: ['owner'] });
    const against = (target, { api }) => WAYS_OUT[way]({ ...target, api });
    expect(
      await outcomes([against(org.owner, org.second), against(org.second, org.owner)]),
    ).toEqual(['FORBIDDEN', 'done']);
    expect(await owners(org)).toHaveLength(1);
  },
);

test('an organization founded while its founder is being deleted is not left ownerless', async () => {
  const { leaver } = await createOrganization(app, { leaver: [] });
  const account = await leaver.session.account();
  const waiting = () =>
    app.sql(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
    );

  // Holding the membership's row stops the deletion after it has listed the user's organizations.
  const blocker = new pg.Client(app.config.DATABASE_URL);
  await blocker.connect();
  let deletion, founding;
  try {
    await blocker.query('BEGIN');
    await blocker.query('SELECT FROM members WHERE id = $1 FOR UPDATE', [leaver.memberId]);
    deletion = account.attempt(DELETE_ACCOUNT, { password: leaver.password });
    await eventually(async () => expect(await waiting()).toHaveLength(1));
    let isAnswered = false;
    founding = account
      .attempt(CREATE_ORGANIZATION, { input: { name: 'Late' } })
      .finally(() => (isAnswered = true));
    await eventually(async () => expect(isAnswered || (await waiting()).length === 2).toBe(true));
  } finally {
    await blocker.end();
  }
  expect(await outcomes([deletion, founding])).toEqual(['UNAUTHENTICATED', 'done']);
  expect(await app.sql(`SELECT FROM organizations WHERE name = 'Late'`)).toEqual([]);
});
