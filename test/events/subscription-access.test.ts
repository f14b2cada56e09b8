import { setTimeout as sleep } from 'node:timers/promises';
import { decodeJwt } from 'jose';
import { actorFrom } from '../../src/platform/auth/actor.ts';
import { EventStream } from '../../src/platform/events/event-stream.ts';
import { RequestContext } from '../../src/platform/graphql/request-context.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { postAsClient, Session, WEB } from '../support/oauth.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import {
  createRole,
  DELETE_ORGANIZATION,
  invite,
  REMOVE_MEMBER,
  setRoles,
} from '../support/team-operations.ts';
import { createWidget, withWidgets } from '../support/widgets.ts';
import { targetsOf, useTwins } from './setup.ts';

const { app, twin } = useTwins(withWidgets());
const { connect, follow } = useSockets();

const NO_LONGER = { code: 'FORBIDDEN', message: 'You no longer have access to this organization.' };

describe('opening', () => {
  test('needs an organization token', async () => {
    const { owner } = await createOrganization(app);
    const account = await owner.session.account();
    expect(await connect(twin).follow().ending()).toMatchObject({ code: 'UNAUTHENTICATED' });
    expect(await connect(twin, account.token).follow().ending()).toMatchObject({
      code: 'FORBIDDEN',
      message: expect.stringContaining('needs an organization token'),
    });
  });

  test('a token that does not verify closes the socket', async () => {
    const socket = connect(twin, 'not.a.token');
    socket.follow();
    await eventually(() => expect(socket.closedWith).toBe(4401));
  });

  test('is refused to someone who has been removed', async () => {
    const { owner, bob } = await createOrganization(app, { bob: ['member'] });
    await owner.api.request(REMOVE_MEMBER, { memberId: bob.memberId });
    expect(await connect(twin, bob.api.token).follow().ending()).toMatchObject(NO_LONGER);
  });

  test("refuses an altered cursor, and another organization's", async () => {
    const [{ owner }, other] = [await createOrganization(app), await createOrganization(app)];
    const altered = (await latestCursor(owner.api)).replace(/^\d+/, '0');
    for (const cursor of [altered, await latestCursor(other.owner.api)]) {
      expect(await connect(twin, owner.api.token).follow(cursor).ending()).toMatchObject({
        code: 'BAD_USER_INPUT',
        message: expect.stringContaining("not a cursor of this organization's events"),
      });
    }
  });
});

describe('each event', () => {
  test('goes only to its organization, and to those who may read its kind', async () => {
    const { owner, bob, roleIds } = await createOrganization(app, { bob: ['member'] });
    const other = await createOrganization(app);
    const [ofOwner, ofBob] = [await follow(twin, owner.api), await follow(twin, bob.api)];

    await createWidget(other.owner.api);
    const invitation = await invite(owner.api, [roleIds.member]);
    const widget = await createWidget(owner.api);

    expect(targetsOf(await ofOwner.until(widget))).toEqual([invitation, widget]);
    expect(targetsOf(await ofBob.until(widget))).toEqual([widget]);
  });

  test('is judged by the roles that the subscriber holds at that moment', async () => {
    const { owner, bob, roleIds } = await createOrganization(app, { bob: ['member'] });
    const subscription = await follow(twin, bob.api);
    const before = await createWidget(owner.api);
    await subscription.until(before);

    await setRoles(owner.api, bob, [roleIds.billing]);
    await createWidget(owner.api);
    const readByAll = await createRole(owner.api, ['read:widgets']);
    expect(targetsOf(await subscription.until(readByAll))).toEqual([before, readByAll]);

    await setRoles(owner.api, bob, [roleIds.member]);
    await subscription.until(await createWidget(owner.api));
  });

  test("is judged by the token's scope as well", async () => {
    const { id, owner } = await createOrganization(app);
    const subscription = await follow(twin, await owner.session.organization(id, 'read:members'));
    await createWidget(owner.api);
    const readByAll = await createRole(owner.api, ['read:widgets']);
    expect(targetsOf(await subscription.until(readByAll))).toEqual([readByAll]);
  });
});

describe('a subscription ends with its reason', () => {
  test.each([
    [
      'removal',
      ({ owner, bob }) => owner.api.request(REMOVE_MEMBER, { memberId: bob.memberId }),
      NO_LONGER,
    ],
    [
      'sign-out',
      ({ bob }) => postAsClient(app, '/token/revocation', WEB, { token: bob.session.refreshToken }),
      { code: 'UNAUTHENTICATED', message: 'This sign-in has ended. Sign in again.' },
    ],
  ])('on %s, and nothing later arrives', async (_name, endAccess, reason) => {
    const { owner, bob } = await createOrganization(app, { bob: ['member'] });
    const [ofOwner, ofBob] = [await follow(twin, owner.api), await follow(twin, bob.api)];
    const before = await createWidget(owner.api);
    await ofBob.until(before);

    await endAccess({ owner, bob });
    await ofOwner.until(await createWidget(owner.api));

    expect(await ofBob.ending()).toMatchObject(reason);
    expect(targetsOf(ofBob.events)).toEqual([before]);
  });

  test("on the token's expiry, though nothing else happens", async () => {
    const { id, owner } = await createOrganization(app);
    const hasty = await app.startTwin({ ACCESS_TOKEN_TTL: '5' });
    const { session } = owner;
    const api = await new Session(hasty, WEB, session.browser, {
      refresh_token: session.refreshToken,
    })
      .organization(id)
      .finally(hasty.stop);
    const subscription = connect(twin, api.token).follow(await latestCursor(owner.api));
    await subscription.until(await createWidget(owner.api));

    expect(await subscription.ending()).toMatchObject({
      code: 'UNAUTHENTICATED',
      message: 'The token has expired.',
    });
  });

  test('when the organization is deleted', async () => {
    const { owner } = await createOrganization(app);
    const subscription = await follow(twin, owner.api);
    await subscription.until(await createWidget(owner.api));
    await owner.api.request(DELETE_ORGANIZATION);
    expect(await subscription.ending()).toMatchObject(NO_LONGER);
  });
});

test('a slow reader does not get the rest of a backlog after its removal', async () => {
  const { id: organizationId, owner, bob } = await createOrganization(app, { bob: ['member'] });
  const ctx = new RequestContext(app.platform, actorFrom(decodeJwt(bob.api.token)), {
    log: console,
  });
  ctx.open();
  await ctx.checkAccess().finally(() => ctx.finish());
  const backlog = new EventStream(ctx, { organizationId, sequence: '0' });
  expect((await backlog.next()).value.action).toBe('organization.created');
  await owner.api.request(REMOVE_MEMBER, { memberId: bob.memberId });
  await sleep(300);
  await expect(backlog.next()).rejects.toMatchObject(NO_LONGER);
});
