import 'reflect-metadata';
import { EventEmitter, on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeJwt } from 'jose';
import { Ctx, Resolver, Root, Subscription } from 'type-graphql';
import { readMembers } from '../../src/features/members/permissions.ts';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { RequiresOrgScope } from '../../src/platform/auth/directives.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { postAsClient, Session, WEB } from '../support/oauth.ts';
import { useSockets } from '../support/socket.ts';
import { REMOVE_MEMBER, setRoles } from '../support/team-operations.ts';

const source = new EventEmitter();

@Resolver()
class FixtureResolver {
  @RequiresOrgScope(readMembers)
  @Subscription(() => String, { subscribe: ({ context }) => on(source, context.organizationId) })
  async fixtureSlug(@Root() [id], @Ctx() { db }) {
    return (await db.findOneBy(Organization, { id })).slug;
  }
}

const app = useApp({ extraFeatures: [{ resolvers: [FixtureResolver] }] });
const { connect } = useSockets();

/** Sees one event arrive, and returns the function that sends and awaits the next. */
async function subscribe({ id, slug }, { token }) {
  const events = connect(app, token).client.iterate({ query: 'subscription { fixtureSlug }' });
  await eventually(() => expect(source.listenerCount(id)).toBe(1));
  async function next() {
    source.emit(id, id);
    return events.next().then(
      ({ value }) => value,
      (errors) => ({ endedBy: errors[0].message }),
    );
  }
  expect(await next()).toEqual({ data: { fixtureSlug: slug } });
  return next;
}

test.each([
  [
    'removal',
    ({ owner, bob }) => owner.api.request(REMOVE_MEMBER, { memberId: bob.memberId }),
    'You no longer have access to this organization.',
  ],
  [
    'sign-out',
    ({ bob }) => postAsClient(app, '/token/revocation', WEB, { token: bob.session.refreshToken }),
    'This sign-in has ended. Sign in again.',
  ],
])("a fork's subscription ends on %s, and its source is closed", async (_how, end, endedBy) => {
  const organization = await createOrganization(app, { bob: ['member'] });
  const next = await subscribe(organization, organization.bob.api);
  await end(organization);
  expect(await next()).toEqual({ endedBy });
  expect(source.listenerCount(organization.id)).toBe(0);
});

test('its events are refused once the permission is gone', async () => {
  const organization = await createOrganization(app, { bob: ['member'] });
  const { owner, bob, roleIds } = organization;
  const next = await subscribe(organization, bob.api);
  await setRoles(owner.api, bob, [roleIds.billing]);
  expect(await next()).toMatchObject({
    data: null,
    errors: [{ message: 'Missing permission: read:members.' }],
  });
});

test('it ends when the token has expired', async () => {
  const organization = await createOrganization(app);
  const { browser, refreshToken } = organization.owner.session;
  const hasty = await app.startTwin({ ACCESS_TOKEN_TTL: '5' });
  const session = new Session(hasty, WEB, browser, { refresh_token: refreshToken });
  const api = await session.organization(organization.id).finally(hasty.stop);
  const next = await subscribe(organization, api);
  await sleep(decodeJwt(api.token).exp * 1000 - Date.now() + 50);
  expect(await next()).toEqual({ endedBy: 'The token has expired.' });
});

test('it does not open without the permission', async () => {
  const { id, bob } = await createOrganization(app, { bob: ['billing'] });
  const events = connect(app, bob.api.token).client.iterate({
    query: 'subscription { fixtureSlug }',
  });
  // Should it open after all, this ends the wait, with a refusal of the event.
  const timer = setInterval(() => source.emit(id, id), 100);
  const { value } = await events.next().finally(() => clearInterval(timer));
  expect(value).toEqual({
    errors: [expect.objectContaining({ message: 'Missing permission: read:members.' })],
  });
  expect(source.listenerCount(id)).toBe(0);
});
