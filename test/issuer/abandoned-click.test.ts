import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { EventEmitter, once } from 'node:events';
import { decodeJwt } from 'jose';
import { hashSecret } from '../../src/platform/secrets/secrets.ts';
import { useApp } from '../support/app.ts';
import { createUser } from '../support/fixtures.ts';
import { beginSignIn } from '../support/oauth.ts';

// A browser hangs up on the first half of a double click. Here the server ends that half last.

const HANDLER_ENDED = 'tracing:fastify.request.handler:asyncEnd';
const firstHalf = new EventEmitter();
const hold = {
  name: 'hold',
  stage: 'conditions',
  async isNeeded() {
    if (firstHalf.emit('held')) await once(firstHalf, 'released');
    return false;
  },
  show: () => true,
};
const app = useApp({ extraFeatures: [{ signInSteps: [hold] }] });

const noteEnd = ({ request }) => request.socket.destroyed && firstHalf.emit('ended');
beforeAll(() => subscribe(HANDLER_ENDED, noteEnd));
afterAll(() => unsubscribe(HANDLER_ENDED, noteEnd));

const uidOf = ({ url }) => url.pathname.split('/')[2];

/** Returns a function that lets the server end the request. */
async function submitAndHangUp(page, { email, password }) {
  const hangUp = new AbortController();
  const abandoned = page.submit({ email, password }, undefined, { signal: hangUp.signal });
  await once(firstHalf, 'held');
  hangUp.abort();
  await expect(abandoned).rejects.toThrow('aborted');
  return () => {
    firstHalf.emit('released');
    return once(firstHalf, 'ended');
  };
}

/** Returns a function that follows the last redirect. */
async function submitAndPause(page, { email, password }) {
  const { browser } = page;
  const resume = `/oidc/auth/${uidOf(page)}`;
  const open = browser.open.bind(browser);
  browser.open = (address, init) => address.pathname === resume || open(address, init);
  await page.submit({ email, password });
  browser.open = open;
  return () => open(resume);
}

async function signInByDoubleClick() {
  const { email, password } = await createUser(app);
  const { page, redeem } = await beginSignIn(app);
  const endAbandoned = await submitAndHangUp(page, { email, password });
  await redeem(await page.submit({ email, password }));
  await endAbandoned();
  return page;
}

test('Back still says that the user is signed in', async () => {
  const { browser, url } = await signInByDoubleClick();
  expect((await browser.open(url)).title).toBe('You are signed in');
});

test('nothing stays behind that signs in after a sign-out', async () => {
  const { browser, url } = await signInByDoubleClick();
  await (await browser.open('/oidc/session/end')).submit();
  const again = await browser.open(`/oidc/auth/${uidOf({ url })}`);
  expect(again.leftFor).toBeUndefined();
  expect(again.title).toBe('Sign in');
});

test('an abandoned answer does not replace one that the browser is about to take up', async () => {
  const [first, second] = [await createUser(app), await createUser(app)];
  const { page, redeem } = await beginSignIn(app);
  const endAbandoned = await submitAndHangUp(page, first);
  const resume = await submitAndPause(page, second);
  await endAbandoned();
  const { tokens } = await redeem(await resume());
  expect(decodeJwt(tokens.id_token).sub).toBe(second.id);
});

// A proxy may not pass on that the browser has hung up.
test.each([
  [50, 'code'],
  [70, 'no code'],
])('an answer that is taken up only after %i s gives %s', async (seconds, outcome) => {
  const { page } = await beginSignIn(app);
  const resume = await submitAndPause(page, await createUser(app));
  await app.sql(
    `UPDATE issuer_records SET payload = jsonb_set(
       payload::jsonb, '{result,savedAt}', to_jsonb((payload #>> '{result,savedAt}')::bigint - $2), false
     )
     WHERE id_hash = $1`,
    [hashSecret(uidOf(page)), seconds * 1000],
  );

  const { leftFor, title } = await resume();
  expect(leftFor?.searchParams.has('code') ? 'code' : 'no code').toBe(outcome);
  expect(title).toBe(leftFor ? undefined : 'Sign in');
});
