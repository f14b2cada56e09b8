import pg from 'pg';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { machine } from '../support/oauth.ts';
import * as team from '../support/team-operations.ts';

const app = useApp({ env: { LOCK_TIMEOUT_MS: '1000' } });

test('a change of access waits for running writes, but a removed member never gets in line', async () => {
  const { id, owner, admin, member } = await createOrganization(app, {
    admin: ['admin'],
    member: [],
  });
  await owner.api.request(team.REMOVE_MEMBER, { memberId: admin.memberId });

  const runningWrite = new pg.Client(app.config.DATABASE_URL);
  await runningWrite.connect();
  try {
    await runningWrite.query('SELECT pg_advisory_lock_shared(hashtextextended($1, 0))', [
      `access:${id}`,
    ]);
    const removal = (api) => api.refusal(team.REMOVE_MEMBER, { memberId: member.memberId });
    expect(await removal(owner.api)).toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
    expect(await removal(admin.api)).toMatchObject({ code: 'FORBIDDEN' });
  } finally {
    await runningWrite.end();
  }
});

test('a machine can delete itself with a many-organizations token', async () => {
  const { id, owner, roleIds } = await createOrganization(app);
  const client = await team.createClient(owner.api, [roleIds.admin]);
  const api = app.api((await machine(app, client)).token, { 'organization-id': id });
  expect(await api.request(team.DELETE_CLIENT, { id: client.id })).toEqual({
    deleteMachineClient: client.id,
  });
  expect((await api.attempt('{ permissions { name } }')).status).toBe(401);
});
