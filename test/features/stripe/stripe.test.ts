import { jest } from '@jest/globals';
import { loadConfig } from '../../../src/config.ts';
import { billSeats } from '../../../src/features/stripe/bill-seats.ts';
import { stripeOf } from '../../../src/features/stripe/client.ts';
import { syncJob } from '../../../src/features/stripe/sync.job.ts';
import { useApp } from '../../support/app.ts';
import { eventually } from '../../support/eventually.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { signIn } from '../../support/oauth.ts';
import {
  DELETE_ORGANIZATION,
  invite,
  REMOVE_MEMBER,
  REVOKE,
} from '../../support/team-operations.ts';
import { planOf, useSetPlan } from '../plans/operations.ts';
import { PERIOD_END, StripeStandIn } from './stand-in.ts';

const CHECKOUT = `mutation ($planId: ID! = "team", $returnUrl: String! = "http://localhost:5173/plan") {
  url: createCheckoutSession(planId: $planId, returnUrl: $returnUrl)
}`;
const PORTAL = `mutation ($returnUrl: String! = "http://localhost:5173/plan") {
  url: createBillingPortalSession(returnUrl: $returnUrl)
}`;

const stripe = new StripeStandIn();
const app = useApp(async () => ({
  env: {
    ...(await stripe.start()).env,
    STRIPE_PRICES: `${stripe.env.STRIPE_PRICES},team=price_team_metered`,
    STRIPE_TRIAL_DAYS: '14',
    APP_URL: 'https://app.test/home',
  },
}));
const setPlan = useSetPlan(app);
afterEach(() => {
  stripe.comeBack();
  jest.restoreAllMocks();
});
afterAll(() => stripe.stop());

const checkout = async ({ owner }, variables = {}) =>
  (await owner.api.request(CHECKOUT, variables)).url;
const jobs = () =>
  app.sql('SELECT id, last_error FROM graphile_worker.jobs WHERE task_identifier = $1', [
    syncJob.name,
  ]);
const settled = () => eventually(async () => expect(await jobs()).toEqual([]));
const failed = () =>
  eventually(async () => expect(await jobs()).toMatchObject([{ last_error: expect.any(String) }]));

const refuseWith = (status) => Promise.reject(Object.assign(new Error('No.'), { status }));

async function retryNow() {
  const ids = (await jobs()).map(({ id }) => id);
  await app.sql('SELECT graphile_worker.reschedule_jobs($1, run_at := now())', [ids]);
  await settled();
}

/** Changes the subscription at Stripe, and waits until its event has been dealt with. */
async function change(subscription, changes = {}) {
  expect((await stripe.announce(app, Object.assign(subscription, changes))).status).toBe(200);
  await settled();
}

async function createSubscriber(members = {}) {
  const organization = await createOrganization(app, members);
  const subscription = stripe.pay(await checkout(organization));
  await change(subscription);
  return { ...organization, subscription, item: subscription.items.data[0] };
}

async function billingOf({ owner }) {
  const query = '{ organization { billingSubscription { status periodEndsAt cancelsAt } } }';
  return (await owner.api.request(query)).organization.billingSubscription;
}

describe('Checkout and the portal', () => {
  test('sell the plans that have a price, for the seats in use', async () => {
    const { plans } = await app.api().request('{ plans { isForSale } }');
    expect(plans.map(({ isForSale }) => isForSale)).toEqual([false, true, true]);
    const acme = await createOrganization(app);
    await invite(acme.owner.api, [acme.roleIds.member]);
    const returnUrl = 'https://app.test/done?session={CHECKOUT_SESSION_ID}';
    const session = stripe.sessionAt(await checkout(acme, { returnUrl }));
    expect(session).toMatchObject({
      mode: 'subscription',
      'line_items[0][price]': 'price_team',
      'line_items[0][quantity]': '2',
      'subscription_data[trial_period_days]': '14',
      success_url: returnUrl,
      cancel_url: returnUrl,
    });
    expect(stripe.objects.get(session.customer)).toMatchObject({
      name: acme.name,
      'metadata[organizationId]': acme.id,
    });
    expect(await acme.owner.api.refusal(CHECKOUT, { planId: 'free' })).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: 'planId',
    });

    // An abandoned Checkout changes nothing.
    await stripe.announce(app, session, { type: 'checkout.session.expired' });
    await settled();
    expect(await planOf(acme)).toEqual({ seatsUsed: 2 });
  });

  test("open the portal for the organization's own customer, once it has one", async () => {
    const acme = await createOrganization(app);
    expect((await acme.owner.api.refusal(PORTAL)).message).toMatch('no customer at Stripe');
    const { customer } = stripe.sessionAt(await checkout(acme));
    expect(stripe.sessionAt((await acme.owner.api.request(PORTAL)).url)).toMatchObject({
      customer,
      return_url: 'http://localhost:5173/plan',
    });
  });

  test("return only to an app's origin", async () => {
    const { owner } = await createOrganization(app);
    const before = stripe.requests.length;
    for (const returnUrl of [
      'https://elsewhere.test/',
      'http://localhost:5173.elsewhere.test/',
      'http://localhost:5173@elsewhere.test/',
      'http://someone@localhost:5173/',
      'http://localhost:5174/',
      'http://app.test/',
      'blob:https://app.test/1',
      'javascript:alert(1)',
      '/plan',
    ]) {
      for (const document of [CHECKOUT, PORTAL]) {
        const refusal = await owner.api.refusal(document, { returnUrl });
        expect([returnUrl, refusal.field]).toEqual([returnUrl, 'returnUrl']);
      }
    }
    expect(stripe.requests).toHaveLength(before);
  });

  test('do not let an organization subscribe twice, or have a second trial', async () => {
    const acme = await createOrganization(app);
    const [first, second] = [await checkout(acme), await checkout(acme, { planId: 'business' })];
    expect(stripe.sessionAt(first).status).toBe('expired');
    // Before any event has come.
    const subscription = stripe.pay(second);
    expect((await acme.owner.api.refusal(CHECKOUT)).message).toMatch('has a subscription');
    await change(subscription, { status: 'canceled' });
    expect(stripe.pay(await checkout(acme)).status).toBe('active');
  });

  test('leave one customer and one open page when calls race', async () => {
    const acme = await createOrganization(app);
    // Each has looked for open pages before any has made one.
    let [waiting, release] = [0, undefined];
    const released = new Promise((resolve) => (release = resolve));
    stripe.intercept = ({ method, path }) => {
      if (`${method} ${path}` !== 'POST /v1/checkout/sessions') return undefined;
      if (++waiting === 3) release();
      return released;
    };
    const urls = await Promise.all([1, 2, 3].map(() => checkout(acme)));
    const sessions = urls.map((url) => stripe.sessionAt(url));
    expect(new Set(sessions.map(({ customer }) => customer)).size).toBe(1);
    expect(sessions.map(({ status }) => status).sort()).toEqual(['expired', 'expired', 'open']);
  });

  test('notice a page that is paid while it is being closed', async () => {
    const acme = await createOrganization(app);
    const url = await checkout(acme);
    stripe.intercept = ({ path }) => path.endsWith('/expire') && stripe.pay(url);
    expect((await acme.owner.api.refusal(CHECKOUT)).message).toMatch('has a subscription');
  });

  test('sell a metered price without a quantity, and collect tax if that is set', async () => {
    const acme = await createOrganization(app);
    expect(stripe.sessionAt(await checkout(acme))).not.toHaveProperty(['automatic_tax[enabled]']);
    const twin = await app.startTwin({
      STRIPE_PRICES: 'team=price_team_metered',
      STRIPE_AUTOMATIC_TAX: 'on',
      WORKER: 'off',
    });
    const { url } = await twin.api(acme.owner.api.token).request(CHECKOUT).finally(twin.stop);
    expect(stripe.sessionAt(url)['automatic_tax[enabled]']).toBe('true');

    const subscription = stripe.pay(url);
    await change(subscription);
    await invite(acme.owner.api, [acme.roleIds.member]);
    await settled();
    // Older versions of the API give such an item a quantity all the same.
    subscription.items.data[0].quantity = 1;
    await change(subscription);
    expect(await planOf(acme)).toMatchObject({ id: 'team', seatsUsed: 2 });
  });

  test('sell seats with a key that may not read prices', async () => {
    stripe.intercept = ({ path }) => path.startsWith('/v1/prices/') && refuseWith(403);
    const url = await checkout(await createOrganization(app));
    expect(stripe.sessionAt(url)['line_items[0][quantity]']).toBe('1');
  });

  test('warn of a portal that would end a trial', async () => {
    const { owner } = await createSubscriber();
    const warnings = () => app.logs.filter(({ msg }) => msg?.includes('continue_trial')).length;
    const before = warnings();
    for (const behavior of ['end_trial', 'continue_trial']) {
      stripe.trialUpdateBehavior = behavior;
      await owner.api.request(PORTAL);
      expect(warnings()).toBe(before + 1);
    }
  });

  test('do not sell a plan with fewer seats than are in use', async () => {
    const { id, slug, name, owner } = await createOrganization(app);
    const emails = Array.from({ length: 25 }, (_, index) => `${slug}-${index}@example.com`);
    await app.import({
      users: emails.map((email) => ({ email, name: 'Member' })),
      organizations: [{ id, slug, name, members: emails.map((email) => ({ email })) }],
    });
    expect(await owner.api.refusal(CHECKOUT)).toEqual({
      code: 'PLAN_LIMIT',
      message: 'The Team plan has 25 seats, and 26 are in use.',
    });
  });

  test('start anew for a customer that was deleted at Stripe, which ends its plan', async () => {
    const acme = await createSubscriber();
    stripe.objects.get(acme.subscription.customer).deleted = true;
    await change(acme.subscription, { status: 'canceled' });
    expect((await planOf(acme)).id).toBe('free');
    expect((await acme.owner.api.refusal(PORTAL)).message).toMatch('no customer at Stripe');
    await change(stripe.pay(await checkout(acme)));
    expect((await planOf(acme)).id).toBe('team');
  });
});

describe('a subscription', () => {
  test('gives its plan on trial, when active and when past due, and then the free one', async () => {
    const acme = await createSubscriber();
    const periodEndsAt = new Date(PERIOD_END * 1000).toISOString();
    expect(await billingOf(acme)).toEqual({ status: 'trialing', periodEndsAt, cancelsAt: null });
    for (const [status, planId] of [
      ['trialing', 'team'],
      ['paused', 'free'],
      ['active', 'team'],
      ['past_due', 'team'],
      ['unpaid', 'free'],
      ['active', 'team'],
    ]) {
      await change(acme.subscription, { status });
      expect([(await billingOf(acme)).status, (await planOf(acme)).id]).toEqual([status, planId]);
    }
    for (const [cancel_at, cancel_at_period_end] of [
      [PERIOD_END, false],
      [null, true],
    ]) {
      await change(acme.subscription, { cancel_at, cancel_at_period_end });
      expect((await billingOf(acme)).cancelsAt).toBe(periodEndsAt);
      expect((await planOf(acme)).id).toBe('team');
    }
    await change(acme.subscription, { status: 'canceled' });
    expect([await billingOf(acme), (await planOf(acme)).id]).toEqual([null, 'free']);
  });

  test('gives nothing until its first payment has gone through', async () => {
    const acme = await createOrganization(app);
    await setPlan(acme, 'free');
    await change(stripe.pay(await checkout(acme)), { status: 'incomplete' });
    expect([(await billingOf(acme)).status, (await planOf(acme)).id]).toEqual([
      'incomplete',
      'free',
    ]);
  });

  test('is fetched, so an old or repeated event changes nothing', async () => {
    const acme = await createSubscriber();
    const old = structuredClone(acme.subscription);
    acme.item.price.id = 'price_business';
    await Promise.all([old, acme.subscription, old].map((one) => stripe.announce(app, one)));
    await settled();
    await change(old, { status: 'canceled' });
    const sql = `SELECT changes ->> 'planId' AS id FROM audit_events
      WHERE organization_id = $1 AND action = 'organization.plan_changed' ORDER BY sequence`;
    expect(await app.sql(sql, [acme.id])).toEqual([{ id: 'team' }, { id: 'business' }]);
    expect(
      await app.sql(sql.replace('plan_changed', 'subscription_changed'), [acme.id]),
    ).toHaveLength(2);
  });

  test("leaves an operator's choice alone until its own plan changes", async () => {
    const acme = await createSubscriber();
    await setPlan(acme, 'team', 40);
    acme.item.price.id = 'price_team_yearly';
    await change(acme.subscription, { status: 'active' });
    expect(await planOf(acme)).toMatchObject({ id: 'team', seats: 40 });
    // A customer who moves to paying by invoice.
    await setPlan(acme, 'business');
    await change(acme.subscription, { status: 'canceled' });
    expect((await planOf(acme)).id).toBe('business');
  });

  test('keeps its plan if its price is missing from the setting, which the job reports', async () => {
    const acme = await createSubscriber();
    acme.item.price.id = 'price_forgotten';
    await stripe.announce(app, acme.subscription);
    await failed();
    expect((await jobs())[0].last_error).toMatch(`${acme.subscription.id} is in STRIPE_PRICES`);
    expect((await planOf(acme)).id).toBe('team');
    acme.item.price.id = 'price_team';
    await retryNow();
  });

  test('follows the seats, with a new idempotency key for each change', async () => {
    const acme = await createSubscriber({ bob: ['member'] });
    const { api } = acme.owner;
    const quantities = [acme.item.quantity];
    async function after(action) {
      const result = await action;
      await settled();
      quantities.push(acme.item.quantity);
      return result;
    }
    const id = await after(invite(api, [acme.roleIds.member]));
    await after(api.request(REVOKE, { id }));
    const second = await after(invite(api, [acme.roleIds.member]));
    await after(api.request(REMOVE_MEMBER, { memberId: acme.bob.memberId }));
    await app.sql('UPDATE invitations SET expires_at = now() WHERE id = $1', [second]);
    await after(app.runJob(syncJob));
    expect(quantities).toEqual([2, 3, 2, 3, 2, 1]);
    const updates = stripe.requests.filter(({ path }) => path.endsWith(acme.item.id));
    expect(new Set(updates.map(({ key }) => key)).size).toBe(5);
  });

  test('is cancelled when its organization is deleted, as soon as Stripe answers', async () => {
    const [acme, bystander] = [await createSubscriber(), await createSubscriber()];
    stripe.goDown();
    await acme.owner.api.request(DELETE_ORGANIZATION);
    await failed();
    expect(acme.subscription.status).toBe('trialing');
    stripe.comeBack();
    await retryNow();
    expect([acme.subscription.status, bystander.subscription.status]).toEqual([
      'canceled',
      'trialing',
    ]);
    expect(acme.subscription.invoice_now).toBe('true');
  });

  test('cannot begin after its organization was deleted', async () => {
    const acme = await createOrganization(app);
    const url = await checkout(acme);
    await acme.owner.api.request(DELETE_ORGANIZATION);
    await settled();
    const session = stripe.sessionAt(url);
    expect(session.status).toBe('expired');

    // As if it had been made just after the job looked.
    session.status = 'open';
    const subscription = stripe.pay(url);
    await app.sql(`UPDATE stripe_customers SET checkout_at = '2000-01-01' WHERE customer_id = $1`, [
      session.customer,
    ]);
    await change(subscription);
    expect(subscription.status).toBe('canceled');

    const left = () =>
      app.sql('SELECT FROM stripe_customers WHERE customer_id = $1', [session.customer]);
    expect(await left()).toHaveLength(1);
    const purge =
      'mutation ($id: ID!, $password: String) { purgeOrganization(id: $id, password: $password) }';
    const { password, session: signedIn } = acme.owner;
    await (await signedIn.account()).request(purge, { id: acme.id, password });
    await settled();
    expect(await left()).toEqual([]);
  });
});

describe('an organization that is restored', () => {
  /** Gives the owner a new token, and returns what the owner is told to redo. */
  async function restore({ id, owner }) {
    const account = await owner.session.account();
    await account.request('mutation ($id: ID!) { restoreOrganization(id: $id) { id } }', { id });
    owner.api = await owner.session.organization(id);
    const sql = `SELECT changes -> 'toRedo' AS advice FROM audit_events
      WHERE organization_id = $1 AND action = 'organization.restored'`;
    return (await app.sql(sql, [id]))[0].advice;
  }

  /** Keeps the next call to Stripe waiting. Resolves once it has come, to what lets it go on. */
  function holdNextCall() {
    return new Promise((resolve) => {
      stripe.intercept = () => (stripe.comeBack(), new Promise((release) => resolve(release)));
    });
  }

  test('has the free plan, and can subscribe again without a second trial', async () => {
    const acme = await createSubscriber();
    const old = structuredClone(acme.subscription);
    await acme.owner.api.request(DELETE_ORGANIZATION);
    await settled();
    // A late event, whose job is still running at the restore.
    const held = holdNextCall();
    await stripe.announce(app, old);
    const release = await held;
    expect(await restore(acme)).toEqual([expect.stringContaining('Subscribe again')]);
    expect([(await planOf(acme)).id, await billingOf(acme)]).toEqual(['free', null]);
    expect((await acme.owner.api.refusal(CHECKOUT)).message).toMatch('still being cancelled');
    release();
    await settled();

    const subscription = stripe.pay(await checkout(acme));
    await change(subscription);
    await change(old);
    expect([subscription.status, (await planOf(acme)).id]).toEqual(['active', 'team']);
  });

  test('before Stripe was told loses its subscription all the same', async () => {
    const acme = await createSubscriber();
    // A job from before the deletion, which the cancellation has to wait for.
    const first = holdNextCall();
    await stripe.announce(app, acme.subscription);
    const release = await first;
    await acme.owner.api.request(DELETE_ORGANIZATION);
    await restore(acme);
    const second = holdNextCall();
    release();
    const releaseCancellation = await second;
    const plan = await planOf(acme).finally(releaseCancellation);
    await settled();
    expect([plan.id, acme.subscription.status]).toEqual(['free', 'canceled']);
  });

  test('is told nothing if it never subscribed', async () => {
    const acme = await createOrganization(app);
    await checkout(acme);
    await acme.owner.api.request(DELETE_ORGANIZATION);
    expect(await restore(acme)).toEqual([]);
    await settled();
  });
});

describe('seats', () => {
  const [HOUR, DAY] = [3600, 24 * 3600];
  const MOST_UPDATES = 73;

  test('of many who come one by one take few updates, and the daily job bills the rest', async () => {
    const acme = await createSubscriber();
    const start = acme.item.current_period_start;
    acme.item.current_period_end = start + 30 * DAY;
    await change(acme.subscription);
    for (let invited = 0; invited < 13; invited += 1) {
      await invite(acme.owner.api, [acme.roleIds.member]);
      await settled();
    }
    const prorations = stripe.prorations.get(acme.item.id);
    expect([prorations.length, acme.item.quantity]).toEqual([10, 11]);

    const clock = Date.now;
    jest.spyOn(Date, 'now').mockImplementation(() => clock() + DAY * 1000);
    await app.runJob(syncJob);
    expect([prorations.length, acme.item.quantity]).toEqual([11, 14]);
    // From when they came, and not from a day later.
    expect(prorations.at(-1).from).toBeLessThan(start + HOUR);
  });

  test.each([
    ['are billed before', () => undefined, 12],
    ['and that Stripe refuses do not prevent', () => refuseWith(400), 11],
  ])('that wait %s a cancellation', async (_, answer, quantity) => {
    const { owner, item, subscription } = await createSubscriber();
    const sdk = await stripeOf(app.platform);
    for (let seats = 2; seats <= 12; seats += 1) {
      await billSeats(app.platform, sdk, {
        customerId: subscription.customer,
        item: { ...item },
        seats,
      });
    }
    stripe.intercept = ({ path }) => path.endsWith(item.id) && answer();
    await owner.api.request(DELETE_ORGANIZATION);
    await settled();
    expect([item.quantity, subscription.status]).toEqual([quantity, 'canceled']);
  });

  /** Drives the billing alone, with a clock of its own. `steps` are `[seconds, seats]`, in order. */
  async function simulate(periodDays, steps) {
    const { item, subscription } = await createSubscriber();
    const sdk = await stripeOf(app.platform);
    const start = item.current_period_start + HOUR;
    Object.assign(item, {
      current_period_start: start,
      current_period_end: start + periodDays * DAY,
    });
    let [now, seats] = [start, 1];
    jest.spyOn(Date, 'now').mockImplementation(() => now * 1000);
    const customerId = subscription.customer;
    const bill = () => billSeats(app.platform, sdk, { customerId, item: { ...item }, seats });
    const periods = [];
    let [used, prepaid] = [0, item.quantity];
    function passTo(time) {
      used += seats * (time - now);
      now = time;
    }
    await bill();
    for (const [after, next = seats] of steps) {
      if (start + after >= item.current_period_end) {
        passTo(item.current_period_end);
        const prorations = stripe.renew(item);
        const billed = prorations.reduce((sum, { seatSeconds }) => sum + seatSeconds, 0);
        const error = prepaid * periodDays * DAY + billed - used;
        periods.push({ updates: prorations.length, error, isRight: item.quantity === seats });
        [used, prepaid] = [0, item.quantity];
      }
      passTo(start + after);
      seats = next;
      await bill();
    }
    return periods;
  }

  test.each([
    ['monthly', 30],
    ['yearly', 360],
  ])(
    'that change all year fit on each %s invoice, which charges what was used',
    async (_, days) => {
      const steps = [];
      for (let day = 0; day <= 360; day += 1) {
        // The daily job; a directory's first sync; and a crowd that is there only between two runs.
        steps.push([day * DAY + 3 * HOUR]);
        for (let user = 2; day === 40 && user < 250; user += 1) {
          steps.push([day * DAY + 4 * HOUR + user, user]);
        }
        if (day % 30 === 29) continue;
        if (day % 2 === 0) steps.push([day * DAY + 9 * HOUR, day % 10 ? 5 + (day % 7) : 900]);
        if (day % 2 === 0) steps.push([day * DAY + 17 * HOUR, 3 + (day % 3)]);
      }
      const periods = await simulate(days, steps);
      expect(periods).toHaveLength(360 / days);
      for (const { updates, error, isRight } of periods) {
        expect(updates).toBeLessThanOrEqual(MOST_UPDATES);
        expect(Math.abs(error)).toBeLessThan(HOUR);
        expect(isRight).toBe(true);
      }
    },
  );

  const burstAt = (start) => Array.from({ length: 30 }, (_, n) => [start + n, n + 2]);

  test('are right at a renewal, however many change on the last day', async () => {
    const [first] = await simulate(30, [...burstAt(30 * DAY - HOUR), [30 * DAY + HOUR]]);
    expect(first).toMatchObject({ updates: 20, isRight: true });
  });

  test('are still billed after many changes of price', async () => {
    const { item, subscription } = await createSubscriber();
    item.current_period_end = item.current_period_start + 30 * DAY;
    const sdk = await stripeOf(app.platform);
    const bill = (id, seats) =>
      billSeats(app.platform, sdk, {
        customerId: subscription.customer,
        item: { ...item, price: { ...item.price, id } },
        seats,
      });
    for (let change = 0; change < 72; change += 1) await bill(`price_${change}`, 1);
    const clock = Date.now;
    jest.spyOn(Date, 'now').mockImplementation(() => clock() + 8 * DAY * 1000);
    await bill('price_71', 4);
    expect(item.quantity).toBe(4);
  });

  test('that a missed daily job left wrong at a renewal are put right from its start', async () => {
    const [first, second] = await simulate(30, [
      ...burstAt(28 * DAY),
      [30 * DAY + HOUR],
      [60 * DAY],
    ]);
    expect(first).toMatchObject({ updates: 10, isRight: false });
    expect(second).toEqual({ updates: 1, error: 0, isRight: true });
  });

  test('are not charged twice, and are still rationed, when the answers are lost', async () => {
    const { item, subscription } = await createSubscriber();
    const sdk = await stripeOf(app.platform);
    const update = sdk.subscriptionItems.update.bind(sdk.subscriptionItems);
    sdk.subscriptionItems.update = (...given) => update(...given).then(() => refuseWith(500));
    for (let seats = 2; seats < 20; seats += 1) {
      const billed = { customerId: subscription.customer, item: { ...item }, seats };
      await billSeats(app.platform, sdk, billed).catch(() => undefined);
    }
    expect([stripe.prorations.get(item.id).length, item.quantity]).toEqual([10, 11]);
  });
});

test('no connection is held while Stripe is asked', async () => {
  await settled();
  const { pool } = app.platform.database.connections;
  const asked = new Set();
  stripe.intercept = async ({ method, path }) => {
    // The worker's heartbeat takes one for a moment.
    await eventually(() => expect(pool.idleCount).toBe(pool.totalCount), { timeoutMs: 2_000 });
    asked.add(`${method} ${path.split('/')[2]}`);
  };
  const acme = await createSubscriber();
  await acme.owner.api.request(PORTAL);
  await invite(acme.owner.api, [acme.roleIds.member]);
  await settled();
  await acme.owner.api.request(DELETE_ORGANIZATION);
  await settled();
  expect([...asked]).toEqual(
    expect.arrayContaining(['POST checkout', 'POST subscription_items', 'DELETE subscriptions']),
  );
});

describe('the webhook', () => {
  test.each([
    ['{"object":"v2.core.event","type":"v1.customer.subscription.updated"}', 'thin event'],
    ...['null', '[]', '1', '{}', '{"data":null}', '{"data":{"object":"text"}}', 'text'].map(
      (body) => [body, 'signature is right'],
    ),
    ['{"data":{"object":{"customer":"\\u0000"}}}', 'cannot be stored'],
  ])('says what is wrong with the signed body %s', async (body, cause) => {
    const response = await stripe.send(
      app,
      body,
      body === 'text' ? { contentType: 'text/plain' } : {},
    );
    expect([response.status, (await response.json()).message]).toEqual([
      400,
      expect.stringContaining(cause),
    ]);
  });

  test.each([
    ['another secret', { secret: 'whsec_another' }],
    ['another body', { payload: '{}' }],
    ['an old time', { timestamp: Math.floor(Date.now() / 1000) - 600 }],
  ])('refuses a signature with %s', async (_name, signing) => {
    const response = await stripe.announce(app, { customer: 'cus_any' }, signing);
    expect([response.status, (await response.json()).message]).toEqual([
      400,
      expect.stringContaining('Stripe-Signature'),
    ]);
  });

  test("accepts an event about someone else's customer, or none, and asks nothing", async () => {
    const before = stripe.requests.length;
    for (const object of [{ customer: 'cus_other' }, { customer: null }, {}]) await change(object);
    expect(stripe.requests).toHaveLength(before);
  });
});

describe('when Stripe is down', () => {
  test('a retry under the same Idempotency-Key works once it is back, with rate limits on', async () => {
    const acme = await createSubscriber();
    const twin = await app.startTwin({ RATE_LIMIT: 'on', WORKER: 'off' });
    const api = twin.api(acme.owner.api.token, { 'idempotency-key': 'portal' });
    stripe.goDown();
    const first = await api.attempt(PORTAL).finally(() => stripe.comeBack());
    const second = await api.attempt(PORTAL).finally(twin.stop);
    expect([first.errors[0].extensions.code, second.errors]).toEqual([
      'SERVICE_UNAVAILABLE',
      undefined,
    ]);
  });

  test('Checkout says so, and seats catch up afterwards', async () => {
    const acme = await createSubscriber();
    stripe.goDown();
    expect(await acme.owner.api.refusal(PORTAL)).toMatchObject({
      code: 'SERVICE_UNAVAILABLE',
      message: expect.stringContaining('Stripe'),
    });
    await invite(acme.owner.api, [acme.roleIds.member]);
    await failed();
    expect(await planOf(acme)).toMatchObject({ id: 'team', seatsUsed: 2 });
    stripe.comeBack();
    await retryNow();
    expect(acme.item.quantity).toBe(2);
  });

  test('a call that hangs holds up no sign-in and no change of members', async () => {
    const acme = await createSubscriber({ bob: ['member'] });
    let [waiting, release] = [0, undefined];
    const released = new Promise((resolve) => (release = resolve));
    stripe.intercept = () => (waiting++, released);
    await stripe.announce(app, acme.subscription);
    const portal = acme.owner.api.request(PORTAL);
    await eventually(() => expect(waiting).toBe(2));

    await acme.owner.api.request(REMOVE_MEMBER, { memberId: acme.bob.memberId });
    await (await signIn(app, acme.owner)).organization(acme.id);
    // Neither call has run out of time and been repeated.
    expect(waiting).toBe(2);
    release();
    await portal;
    await settled();
    expect(acme.item.quantity).toBe(1);
  });
});

describe('the settings', () => {
  test.each([
    [{ STRIPE_WEBHOOK_SECRET: undefined }, 'STRIPE_WEBHOOK_SECRET is required along with'],
    [{ STRIPE_SECRET_KEY: 'pk_test_1' }, 'STRIPE_SECRET_KEY must be a secret key'],
    [{ STRIPE_PRICES: 'price_1' }, 'STRIPE_PRICES must be a list of plan=price'],
    [{ STRIPE_PRICES: 'gold=price_1' }, 'STRIPE_PRICES must name only these plans'],
    [{ STRIPE_PRICES: 'team=price_1, business = price_1' }, 'STRIPE_PRICES repeats a price'],
    [{ NODE_ENV: 'production' }, 'STRIPE_API_URL is for a stand-in'],
  ])('%j stops the start', (changes, problem) => {
    expect(() => loadConfig({ ...stripe.env, ...changes })).toThrow(problem);
  });

  test('without them, nothing is for sale and there is no webhook', async () => {
    const unset = Object.fromEntries(Object.keys(stripe.env).map((name) => [name, undefined]));
    const twin = await app.startTwin({ ...unset, WORKER: 'off' });
    try {
      const { owner } = await createOrganization(app);
      expect((await twin.api(owner.api.token).refusal(CHECKOUT)).message).toMatch('not set up');
      expect((await stripe.announce(twin, {})).status).toBe(404);
    } finally {
      await twin.stop();
    }
  });
});
