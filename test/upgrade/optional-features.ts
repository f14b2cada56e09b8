import { decodeJwt } from 'jose';
import * as features from '../../src/features/index.ts';
import { ACCEPT, signUp } from '../support/account-flows.ts';
import { runSql } from '../support/database.ts';
import { createKey, MEMBERS, REVOKE_KEY } from '../support/delegates.ts';
import { DEMO_STAFF, DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';
import { useReceivers } from '../support/receiver.ts';
import { createRole, invite, LEAVE } from '../support/team-operations.ts';

/**
 * For each optional feature that is listed: its fields of `Organization`, and `fill`, which uses
 * the released server and returns what to check after the upgrade. A format before `since` lacks it.
 */
export function useOptionalFeatures() {
  const startReceiver = useReceivers();

  const projects = {
    selection: 'projects { totalCount nodes { id name createdAt } }',
    async fill(api) {
      const create = () =>
        api.request('mutation { createProject(input: { name: "Plan" }) { name } }');
      await create();
      return async () => expect(await create()).toEqual({ createProject: { name: 'Plan' } });
    },
  };

  const sharing = {
    selection: '',
    async fill(api, { app }) {
      if (!('projects' in features)) return () => undefined;
      const { createProject } = await api.request(
        'mutation { createProject(input: { name: "Old" }) { id } }',
      );
      const query = 'query ($id: ID!) { project(id: $id) { isRestricted viewerLevel } }';
      const restrict =
        'mutation ($id: ID!) { setProjectRestricted(id: $id, isRestricted: true) { viewerLevel } }';
      // The token is from before manage:restricted, so only being its creator lets the owner restrict it.
      return async () => {
        const member = await (await signIn(app, DEMO_USER)).organization(ORG_1);
        const { project } = await member.request(query, createProject);
        expect(project).toEqual({ isRestricted: false, viewerLevel: 'MANAGE' });
        await api.request(restrict, createProject);
        expect(await member.request(query, createProject)).toEqual({ project: null });
      };
    },
  };

  const webhooks = {
    selection:
      'webhooks { nodes { id url eventTypes deliveries { nodes { id status attempts } } } }',
    async fill(api) {
      // Deleted together with the feature.
      const { createWebhook, deliveryWith, verify } =
        await import('../features/webhooks/operations.ts');
      const receiver = await startReceiver();
      const webhook = await createWebhook(api, receiver, ['role.created']);
      await createRole(api, []);
      await deliveryWith(api, webhook, { status: 'DELIVERED' });
      return async () => {
        const role = await createRole(api, []);
        const [, delivery] = await receiver.received(2);
        expect(verify(webhook.secret, delivery).data.targetId).toBe(role);
      };
    },
  };

  const domains = {
    selection: '',
    async fill(api, { app, mail }) {
      const { email, session } = await signUp(app);
      await mail.next(email);
      const { roles } = (await api.request('{ organization { roles { id } } }')).organization;
      await invite(api, [roles.at(-1).id], email);
      await (await session.account()).request(ACCEPT, { token: (await mail.next(email)).token });
      await (await session.organization(ORG_1)).request(LEAVE);
      // Auto-join must not bring them back.
      const excluded = `SELECT email FROM tenantry_people JOIN users u ON u.id = user_id WHERE status = 'removed'`;
      return async (databaseUrl) =>
        expect(await runSql(databaseUrl, excluded)).toEqual([{ email }]);
    },
  };

  const mfa = {
    since: 2,
    selection: 'requiresMfa',
    async fill(api, { app, mail }) {
      const { enrol, signInWithCode } = await import('../features/mfa/operations.ts');
      const newcomer = await signUp(app);
      await (await newcomer.session.browser.open((await mail.next(newcomer.email)).link)).submit();
      const user = await enrol(newcomer);
      return async () => {
        for (const code of [user.nextCode(), user.recoveryCodes[0]]) {
          const { tokens } = await signInWithCode(app, user, code);
          expect(decodeJwt(tokens.id_token).amr).toContain('mfa');
        }
      };
    },
  };

  const plans = {
    selection: '',
    async fill(api, { app, format }) {
      const { SET_PLAN } = await import('../features/plans/operations.ts');
      // Format 1 had no plans. The id is one that the release had, whatever plans.ts has today.
      const plan = format === 1 ? null : { id: 'team', seats: 40 };
      if (plan) {
        const operator = await (await signIn(app, DEMO_STAFF)).account();
        await operator.request(SET_PLAN, {
          organizationId: ORG_1,
          planId: plan.id,
          seats: plan.seats,
        });
      }
      return async () => {
        const { organization } = await api.request(
          '{ organization { plan { id seats } seatsUsed } }',
        );
        expect(organization).toEqual({ plan, seatsUsed: expect.any(Number) });
      };
    },
  };

  const accessKeys = {
    selection: '',
    // The token is from before the upgrade, and so is the sign-in that the key copies.
    fill:
      (api, { app }) =>
      async () => {
        const key = await createKey(app, { api });
        expect(await key.api.request(MEMBERS)).toEqual(await api.request(MEMBERS));
        await api.request(REVOKE_KEY, { id: key.id });
        expect((await key.api.attempt(MEMBERS)).status).toBe(401);
      },
  };

  return (format) =>
    Object.entries({ projects, sharing, webhooks, domains, mfa, plans, accessKeys }).flatMap(
      ([name, part]) => (name in features && format >= (part.since ?? 1) ? [part] : []),
    );
}
