import { useSetPlan } from '../../../test/features/plans/operations.ts';
import { StripeStandIn } from '../../../test/features/stripe/stand-in.ts';
import {
  confirm,
  createOrganization,
  dialog,
  follow,
  inspect,
  press,
  row,
  see,
  seeHeading,
  submit,
  useConsole,
} from './support.ts';

const stripe = new StripeStandIn();
const env = { STRIPE_TRIAL_DAYS: '14' };
beforeAll(async () => Object.assign(env, (await stripe.start()).env));
afterAll(() => stripe.stop());
const { app, site, standIns, openAs } = useConsole(env);
const setPlan = useSetPlan(app);

/** Chromium may ask only the API and the console, so the console's server shows Stripe's pages. */
function hostStripePages() {
  stripe.url = `${site.url}/stripe?page=`;
  standIns['/stripe'] = () =>
    new Response('<h1>Stand-in</h1>', { headers: { 'content-type': 'text/html' } });
}

test('the seats run out, and the plan from Checkout arrives without a reload', async () => {
  const acme = await createOrganization(app);
  const page = await openAs(acme.owner, `/o/${acme.slug}/plan`);
  await see(page, 'Nothing is limited');
  await setPlan(acme, 'team', 2);
  await see(page, '1 of 2 seats used');

  await follow(page, 'Invitations');
  await press(page, 'Invite people');
  await see(dialog(page), '1 of 2 seats used');
  await submit(page, 'Send invitations', { 'Email addresses': 'a@example.com, b@example.com' });
  await see(row(dialog(page), 'b@example.com'), 'no free seat');
  await see(dialog(page), '2 of 2 seats used. No seat is free');
  await confirm(page, 'Done');
  await page.getByRole('button', { name: 'Invite people', disabled: true }).waitFor();
  await follow(page, 'See the plan');
  await setPlan(acme, 'team', 1);
  await see(page, '1 over the limit');

  // From here on, the test needs the stripe feature.
  hostStripePages();
  await see(page.getByRole('group', { name: 'Team' }), 'Up to 25 seats');
  await inspect(page, 'Team plan');
  // The operator's number of seats and the listed one must not overwrite each other in the cache.
  await see(page, '2 of 1 seat used');
  expect(await page.getByRole('button', { name: 'Choose Free' }).count()).toBe(0);
  await press(page, 'Choose Business');
  await seeHeading(page, 'Stand-in');
  const subscription = stripe.pay(page.url());
  await page.goto(stripe.sessionAt(page.url()).success_url);
  await seeHeading(page, 'Team plan');
  await seeHeading(page, 'Subscribe');
  await stripe.announce(app, subscription);
  await seeHeading(page, 'Business plan');
  await see(page, '2 seats used, with no limit');
  await see(page, /^Trial$/);

  Object.assign(subscription, { status: 'past_due', cancel_at_period_end: true });
  await stripe.announce(app, subscription);
  await see(page, 'A payment has failed');
  await see(page, 'Cancels on');
  await press(page, 'Open billing portal');
  await seeHeading(page, 'Stand-in');
});
