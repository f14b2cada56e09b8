import { X509Certificate } from 'node:crypto';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { jest } from '@jest/globals';
import { decodeJwt } from 'jose';
import xmlenc from 'xml-encryption';
import { eventsOf, rolesOf, useDns } from '../features/domains/operations.ts';
import {
  causeOn,
  CREATE_CONNECTION,
  createConnection,
  setOut,
} from '../features/sso/operations.ts';
import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { dumpDatabase, unique } from '../support/database.ts';
import { beginSignIn } from '../support/oauth.ts';
import {
  assertionIn,
  edit,
  editRequest,
  keyDescriptor,
  metadataLikeEntra,
  post,
  requestIdIn,
  requestIn,
  SIGNATURE,
} from './support/messages.ts';
import { ISSUER, key, useProvider } from './support/provider.ts';
import { Tenant } from './support/tenant.ts';

const APP_URL = 'http://localhost:5173/home';
const CLAIMS = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims';
const MICROSOFT = 'http://schemas.microsoft.com';

const BAD_SIGNATURE = 'is not signed by a certificate in the metadata, or was changed';
const OTHER_REQUEST = 'the answer is not to this request';
const REPLAY = 'the assertion was used before';
const USED_UP = 'the answer is used up, or too old';
const OTHER_ATTEMPT = 'This answer was already used, or is for another attempt.';

const signing = (response, assertion, more = {}) => ({
  remote: { 'saml20.sign.response': response, 'saml20.sign.assertion': assertion, ...more },
});
const SIGNED = [
  ['the response', signing(true, false)],
  ['the assertion', signing(false, true)],
  ['both', signing(true, true)],
];
const nameIdFrom = (attribute, more = {}) => ({
  NameIDFormat: 'urn:oasis:names:tc:SAML:2.0:nameid-format:persistent',
  'simplesaml.nameidattribute': attribute,
  ...more,
});

const provider = useProvider();
const dns = useDns();
const app = useApp(() => ({
  env: { SSO_ALLOW_LOOPBACK: 'on', DNS_SERVERS: dns.address, APP_URL },
}));

/** Only the last one's connection is ever changed. */
let acme, globex, initech, published;
beforeAll(async () => {
  acme = await new Tenant(app, provider).create(dns);
  globex = await new Tenant(app, provider).create(dns);
  initech = await new Tenant(app, provider).create(dns);
  published = await provider.metadata();
});

async function expectSignIn(tenant, settings = undefined, options = {}) {
  const viewer = await tenant.signIn(settings, options);
  expect(viewer.email).toBe(viewer.expectedEmail);
  return viewer;
}

/** The provider answers with those settings, and `change` edits the response on its way. */
async function expectRefused(cause, settings, change = (xml) => xml, tenant = acme) {
  const trip = await tenant.begin();
  const answer = await trip.ask(settings);
  const xml = change(answer.xml, trip);
  const action = tenant.connection.callbackUrl;
  await tenant.expectRefusal(cause, () => trip.bring({ ...answer, action, xml }));
}

describe('a sign-in', () => {
  test('creates the account and the membership, from the metadata of both sides', async () => {
    const trip = await acme.begin();
    const answer = await trip.ask({ attributes: { mail: trip.email, displayName: 'Zoë <&> Ng' } });
    expect(answer.action).toBe(acme.connection.callbackUrl);
    expect(await acme.viewerAfter(trip, await trip.bring(answer))).toMatchObject({
      email: trip.email,
      name: 'Zoë <&> Ng',
    });
    expect(await rolesOf(acme.organization, trip.email)).toEqual(['member']);
    expect(await acme.read()).toMatchObject({ issuer: ISSUER, lastSignInAt: expect.any(String) });
  });

  test('is an event, and a refused answer is one that names nobody', async () => {
    const latest = async (action) =>
      (await eventsOf(app, acme.organization, `sso_connection.${action}`)).at(-1).changes;
    const named = { issuer: ISSUER };
    const { id: userId, email } = await expectSignIn(acme);
    expect(await latest('signed_in')).toEqual({ ...named, userId, email });
    await expectRefused('the response is not', {}, () => 'no XML');
    expect(await latest('sign_in_failed')).toEqual({ ...named, cause: 'provider_error' });
  });

  test('leaves the kind of credential and of NameID to the provider', async () => {
    const { request } = await acme.begin();
    expect(requestIn(request)).not.toMatch(/RequestedAuthnContext|Format=|ForceAuthn/);
    expect(request.searchParams.get('RelayState').length).toBeLessThanOrEqual(80);
  });

  test('asks for the credential again if the app does', async () => {
    const trip = await acme.begin({ parameters: { prompt: 'login' } });
    expect(requestIn(trip.request)).toContain('ForceAuthn="true"');
    const viewer = await acme.viewerAfter(trip, await trip.bring(await trip.ask()));
    expect(viewer.email).toBe(trip.email);
  });

  test('that the provider starts leads to the app, and signs nobody in', async () => {
    const { id, entityId } = acme.connection;
    const start = `/saml2/idp/SSOService.php?${new URLSearchParams({ spentityid: entityId })}`;
    const attributes = { mail: acme.domain.address() };
    const answer = await provider.answer(start, acme.connection, { attributes });
    const browser = new Browser(app.url);
    await acme.expectNoEntry(async () => {
      const { leftFor } = await browser.open(await post(answer));
      expect(leftFor.href).toBe(`${APP_URL}?direct_sign_in=sso%3A${id}`);
      return (await beginSignIn(app, { browser })).page;
    });
  });

  test('shows the error that the provider answers with', async () => {
    const authproc = { 1: { class: 'core:PHP', code: 'throw new Exception("Not assigned");' } };
    await expectRefused(/returned Responder error: .*Not assigned/, { remote: { authproc } });
  });

  test('completes when the provider drops RelayState', async () => {
    const trip = await acme.begin();
    const page = await trip.bring({ ...(await trip.ask()), state: undefined });
    expect((await acme.viewerAfter(trip, page)).email).toBe(trip.email);
  });

  test('without RelayState is still for one browser, and counts once', async () => {
    const [trip, other] = [await acme.begin(), await acme.begin()];
    const answer = { ...(await trip.ask()), state: undefined };
    expect((await acme.expectNoEntry(() => other.bring(answer))).title).toMatch(/expired/);
    await acme.expectRefusal(REPLAY, () => trip.bring(answer));
  });
});

describe('an encrypted assertion', () => {
  const UNUSABLE = /^the encrypted assertion cannot be used: .* rsa-oaep-mgf1p$/;
  const XMLENC = 'http://www.w3.org/2001/04/xmlenc#';
  const encrypting = (response = false, assertion = true, more = {}) =>
    signing(response, assertion, { 'assertion.encryption': true, ...more });
  const certificateOf = async ({ connection }) =>
    /X509Certificate>(.+?)</s.exec(await (await fetch(connection.metadataUrl)).text())[1];

  /** Encrypts a plain answer's assertion to our certificate, as anyone can. */
  async function encrypted(trip, change = (assertion) => assertion, algorithms = {}) {
    const answer = await trip.ask(signing(false, true));
    const certificate = new X509Certificate(Buffer.from(await certificateOf(acme), 'base64'));
    const assertion = assertionIn(answer.xml);
    const namespace = '<saml:Assertion xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" ';
    const data = await promisify(xmlenc.encrypt)(
      change(edit(assertion, '<saml:Assertion ', namespace)),
      {
        rsa_pub: certificate.publicKey.export({ type: 'spki', format: 'pem' }),
        pem: certificate.toString(),
        encryptionAlgorithm: `${XMLENC}aes256-cbc`,
        keyEncryptionAlgorithm: `${XMLENC}rsa-oaep-mgf1p`,
        warnInsecureAlgorithm: false,
        ...algorithms,
      },
    );
    const element = `<saml:EncryptedAssertion>${data}</saml:EncryptedAssertion>`;
    return { ...answer, xml: edit(answer.xml, assertion, element) };
  }

  test.each([
    ['the response', true, false],
    ['the assertion', false, true],
    ['both', true, true],
  ])('signs the user in, with a signature on %s', async (_, response, assertion) => {
    const trip = await acme.begin();
    const answer = await trip.ask(encrypting(response, assertion));
    expect(answer.xml).not.toContain(trip.email);
    expect((await acme.viewerAfter(trip, await trip.bring(answer))).email).toBe(trip.email);
  });

  test.each([`${XMLENC}aes256-cbc`, 'http://www.w3.org/2009/xmlenc11#aes128-gcm'])(
    'may use %s',
    async (encryptionAlgorithm) => {
      const trip = await acme.begin();
      const page = await trip.bring(await encrypted(trip, undefined, { encryptionAlgorithm }));
      expect((await acme.viewerAfter(trip, page)).email).toBe(trip.email);
    },
  );

  test('may be signed by the second certificate', async () => {
    await initech.trust(await provider.metadata({ hosted: key('other', 'new_') }));
    await expectSignIn(initech, () => encrypting());
    await expectSignIn(initech, () => ({ ...encrypting(), hosted: key('other') }));
  });

  test('has one key for each connection, which is stored encrypted', async () => {
    const input = { protocol: 'SAML', metadataXml: published };
    const fresh = { connection: await createConnection(globex.organization, input) };
    const [first, second] = await Promise.all([certificateOf(fresh), certificateOf(fresh)]);
    expect([second, await certificateOf(fresh)]).toEqual([first, first]);
    expect(await certificateOf(globex)).not.toBe(first);
    expect(await dumpDatabase(app.config.DATABASE_URL)).not.toContain('PRIVATE KEY');
  });

  test.each([
    ['no signature', encrypting(false, false)],
    ['another signer', { ...encrypting(), hosted: key('other') }],
  ])('is refused with %s', (_, settings) => expectRefused(UNUSABLE, settings));

  test("is refused with another connection's key", async () => {
    const keys = [
      { type: 'X509Certificate', encryption: true, X509Certificate: await certificateOf(globex) },
    ];
    await expectRefused(UNUSABLE, encrypting(false, true, { keys }));
  });

  // Each would sign in but for its one change. What is added leaves the signature good.
  test.each([
    ['rsa-1_5', undefined, { keyEncryptionAlgorithm: `${XMLENC}rsa-1_5` }],
    ['Triple DES', undefined, { encryptionAlgorithm: `${XMLENC}tripledes-cbc` }],
    ['too many tags inside', (assertion) => assertion + '<!---->'.repeat(1_000), {}],
    ['a DOCTYPE inside', (assertion) => `<!DOCTYPE a>${assertion}`, {}],
    ['broken XML inside', (assertion) => assertion.slice(0, -5), {}],
  ])('gets the same refusal for %s', async (_, change, algorithms) => {
    const trip = await acme.begin();
    const answer = await encrypted(trip, change, algorithms);
    await acme.expectRefusal(UNUSABLE, () => trip.bring(answer));
  });

  function breakPadding(xml) {
    const text = [...xml.matchAll(/CipherValue>([^<]{100,})</g)].at(-1)[1];
    const bytes = Buffer.from(text, 'base64');
    bytes[bytes.length - 17] ^= 0x80;
    return edit(xml, text, bytes.toString('base64'));
  }
  const before = (end, added) => (xml) => edit(xml, end, added + end);
  test.each([
    ['bad padding', breakPadding],
    ['another request', (xml) => edit(xml, 'InResponseTo="', 'InResponseTo="x')],
    ['a second text', before('</saml:EncryptedAssertion>', '<CipherValue>a</CipherValue>')],
    ['a quote in a reference', before('</saml:EncryptedAssertion>', `<RetrievalMethod URI="#'"/>`)],
  ])('gets the same refusal for %s', async (_, change) => {
    const trip = await acme.begin();
    const answer = await encrypted(trip);
    await acme.expectRefusal(UNUSABLE, () => trip.bring({ ...answer, xml: change(answer.xml) }));
  });

  test('names a fault in what was signed', () =>
    expectRefused(
      'the assertion has expired',
      encrypting(false, true, { 'assertion.lifetime': -360 }),
    ));
});

describe('the user', () => {
  test('has the address in the NameID, if no attribute has one', async () => {
    await expectSignIn(acme, () => ({
      remote: nameIdFrom('mail', { 'simplesaml.attributes': false }),
    }));
  });

  test("is read from Entra's claims, beside 150 groups", async () => {
    const trip = await acme.begin();
    const attributes = {
      [`${CLAIMS}/name`]: acme.domain.address(),
      [`${CLAIMS}/emailaddress`]: trip.email.toUpperCase(),
      [`${CLAIMS}/givenname`]: 'Ada',
      [`${CLAIMS}/surname`]: 'Lovelace',
      [`${MICROSOFT}/claims/authnmethodsreferences`]: `${MICROSOFT}/claims/multipleauthn`,
      [`${MICROSOFT}/ws/2008/06/identity/claims/groups`]: Array.from({ length: 150 }, () =>
        crypto.randomUUID(),
      ),
    };
    const answer = await trip.ask({ attributes, remote: nameIdFrom(`${CLAIMS}/name`) });
    const { tokens } = await trip.redeem(await trip.bring(answer));
    expect(decodeJwt(tokens.id_token)).toMatchObject({ email: trip.email, name: 'Ada Lovelace' });
  });

  test.each([
    ['https://refeds.org/profile/mfa', ['fed', 'mfa']],
    ['urn:oasis:names:tc:SAML:2.0:ac:classes:Password', ['fed']],
  ])(
    'has given a second factor only if the provider says so: %s',
    async (AuthnContextClassRef, amr) => {
      const authproc = { 1: { class: 'saml:AuthnContextClassRef', AuthnContextClassRef } };
      const trip = await acme.begin();
      const { tokens } = await trip.redeem(
        await trip.bring(await trip.ask({ remote: { authproc } })),
      );
      expect(decodeJwt(tokens.id_token).amr).toEqual(amr);
    },
  );

  test('has given one if the administrator says that the provider asks for it', async () => {
    await initech.trust(published);
    await initech.update({ providerEnforcesMfa: true });
    const trip = await initech.begin();
    const { tokens } = await trip.redeem(await trip.bring(await trip.ask()));
    expect(decodeJwt(tokens.id_token).amr).toEqual(['fed', 'mfa']);
  });

  test("is read from OneLogin's attributes", async () => {
    const { name } = await expectSignIn(acme, (email) => ({
      attributes: { 'User.email': email, 'User.FirstName': 'Ada', 'User.LastName': 'Lovelace' },
    }));
    expect(name).toBe('Ada Lovelace');
  });

  test('has the address that is in a verified domain, of several', () =>
    expectSignIn(acme, (email) => ({ attributes: { mail: ['ada@outside.test', email] } })));

  test("is known by Entra's object id from its first answer that has one, whatever is renamed", async () => {
    const remote = nameIdFrom('mail');
    const { id, email } = await expectSignIn(acme, () => ({ remote }));
    const objectId = { [`${MICROSOFT}/identity/claims/objectidentifier`]: unique() };
    const settings = (mail) => ({ attributes: { mail, ...objectId }, remote });
    expect(await acme.signIn(settings, { email })).toMatchObject({ id });
    expect(await acme.signIn(settings)).toMatchObject({ id });
    // The NameID was only an address, which they no longer have.
    expect(await acme.signIn(() => ({ remote }), { email })).not.toMatchObject({ id });
  });

  test('is known by a lasting NameID when the address changes', async () => {
    const uid = unique();
    const settings = (mail) => ({ attributes: { mail, uid }, remote: nameIdFrom('uid') });
    const { id } = await expectSignIn(acme, settings);
    expect(await acme.signIn(settings)).toMatchObject({ id });
  });

  test('is known by the address when the NameID is transient', async () => {
    const remote = { NameIDFormat: 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient' };
    const { id, email } = await expectSignIn(acme, () => ({ remote }));
    expect(await acme.signIn(() => ({ remote }), { email })).toMatchObject({ id });
    const sql = 'SELECT subject FROM organization_identities WHERE user_id = $1';
    expect(await app.sql(sql, [id])).toEqual([{ subject: email }]);
  });

  test('is refused without an address', () =>
    expectRefused('the answer has no email address', { attributes: { uid: 'ada' } }));

  test("is refused with an address in another tenant's domain", async () => {
    const trip = await acme.begin({ email: globex.domain.address() });
    const cause = `${globex.domain.name} is not a verified domain`;
    await acme.expectRefusal(cause, async () => trip.bring(await trip.ask()), 403);
  });
});

describe.each(SIGNED)('with a signature on %s', (_, signed) => {
  test('the user signs in', () => expectSignIn(acme, () => signed));

  test('a changed address is refused', () =>
    expectRefused(BAD_SIGNATURE, signed, (xml, { email }) =>
      edit(xml, email, acme.domain.address()),
    ));

  test('another key is refused, though the response brings its certificate', () =>
    expectRefused(BAD_SIGNATURE, { ...signed, hosted: key('other') }));

  test('another issuer with the same key is refused', () =>
    expectRefused(`Unknown SAML issuer. Expected: ${ISSUER} Received: urn:other`, {
      ...signed,
      issuer: 'urn:other',
    }));

  test('an answer to another request is refused', async () => {
    const [mine, theirs] = [await acme.begin(), await acme.begin()];
    const state = mine.request.searchParams.get('RelayState');
    const answer = { ...(await theirs.ask(signed)), state };
    await acme.expectRefusal(OTHER_REQUEST, () => mine.bring(answer));
  });
});

describe('a forgery is refused:', () => {
  const signed = signing(false, true);
  const forge = (assertion, { email }) =>
    edit(edit(assertion, email, acme.domain.address()), / ID="/, ' ID="forged');

  test('no signature', () => expectRefused(BAD_SIGNATURE, signing(false, false)));

  test.each([
    ['before', (real, forged) => forged + real],
    ['after', (real, forged) => real + forged],
  ])('an unsigned assertion %s the signed one', (_, join) =>
    expectRefused('multiple assertions', signed, (xml, trip) => {
      const real = assertionIn(xml);
      return edit(xml, real, join(real, forge(edit(real, SIGNATURE, ''), trip)));
    }),
  );

  test('an assertion that has the signature of one hidden in the response', () =>
    expectRefused('does not refer to its parent', signed, (xml, trip) => {
      const real = assertionIn(xml);
      const hidden = `<samlp:Extensions>${edit(real, SIGNATURE, '')}</samlp:Extensions>`;
      return edit(xml, real, hidden + forge(real, trip));
    }));

  test('the id of this request on the unsigned response around an assertion for another', async () => {
    const [mine, theirs] = [await acme.begin(), await acme.begin()];
    const answer = await theirs.ask(signed);
    const xml = edit(answer.xml, requestIdIn(theirs.request), requestIdIn(mine.request));
    const state = mine.request.searchParams.get('RelayState');
    await acme.expectRefusal(OTHER_REQUEST, () => mine.bring({ ...answer, xml, state }));
  });

  test('the id of this request around an assertion that nobody asked for', async () => {
    const trip = await acme.begin();
    const query = new URLSearchParams({ spentityid: acme.connection.entityId });
    const answer = await trip.ask(signed, `/saml2/idp/SSOService.php?${query}`);
    const xml = edit(answer.xml, ' ID=', ` InResponseTo="${requestIdIn(trip.request)}" ID=`);
    const state = trip.request.searchParams.get('RelayState');
    await acme.expectRefusal(OTHER_REQUEST, () => trip.bring({ ...answer, xml, state }));
  });

  // A comment does not break the signature, and some parsers end the text there.
  test.each([
    ['address', {}],
    ['NameID', nameIdFrom('mail', { 'simplesaml.attributes': false })],
  ])('a comment that cuts the %s short', async (_, remote) => {
    const victim = acme.domain.address();
    const trip = await acme.begin({ email: `${victim}.evil.test` });
    const answer = await trip.ask({ remote });
    const xml = edit(answer.xml, victim, `${victim}<!---->`);
    const cause = `${acme.domain.name}.evil.test is not a verified domain`;
    await acme.expectRefusal(cause, () => trip.bring({ ...answer, xml }), 403);
  });
});

describe('a signed assertion', () => {
  const lasting = (seconds) => ({ remote: { 'assertion.lifetime': seconds } });

  test('is refused for another audience', async () => {
    const trip = await acme.begin();
    const request = editRequest(trip.request, `>${acme.connection.entityId}<`, '>urn:other<');
    const answer = await trip.ask({ remote: { entityid: 'urn:other' } }, request);
    await acme.expectRefusal(/audience mismatch.* Received: urn:other$/, () => trip.bring(answer));
  });

  test('may have other audiences too', () =>
    expectSignIn(acme, () => ({ remote: { audience: ['urn:other'] } })));

  test('is refused for another recipient', () =>
    expectRefused(`the assertion's recipient is not ${acme.connection.callbackUrl}`, {
      remote: { AssertionConsumerService: globex.connection.callbackUrl },
    }));

  test('is refused if it is only for the holder of a key', async () => {
    // The provider makes these only when it believes that it was shown a client certificate.
    const pem = `-----BEGIN CERTIFICATE-----\n${await provider.certificate('other')}\n-----END CERTIFICATE-----`;
    const code = `$_SERVER['SSL_CLIENT_CERT'] = '${pem}';`;
    const hosted = { 'saml20.hok.assertion': true, authproc: { 1: { class: 'core:PHP', code } } };
    await expectRefused("the assertion's recipient is not", { scheme: 'https', hosted });
  });

  test('counts four minutes after its end, since clocks differ', () =>
    expectSignIn(acme, () => lasting(-4 * 60)));

  test('is refused six minutes after its end', () =>
    expectRefused('the assertion has expired', lasting(-6 * 60)));

  test('is refused after an hour, however long the provider lets it last', async () => {
    const trip = await acme.begin();
    const answer = await trip.ask(lasting(24 * 3600));
    const timers = ['setTimeout', 'setInterval', 'setImmediate', 'nextTick', 'queueMicrotask'];
    const doNotFake = [
      ...timers,
      'clearTimeout',
      'clearInterval',
      'clearImmediate',
      'hrtime',
      'performance',
    ];
    jest.useFakeTimers({ now: Date.now() + 66 * 60_000, doNotFake });
    const ticket = await post(answer).finally(() => jest.useRealTimers());
    await acme.expectRefusal('the assertion has expired', () => trip.browser.open(ticket));
  });

  test('is refused by another tenant that trusts the same provider', async () => {
    const [theirs, mine] = [await globex.begin(), await acme.begin()];
    const request = editRequest(
      mine.request,
      requestIdIn(mine.request),
      requestIdIn(theirs.request),
    );
    const { xml } = await mine.ask({ attributes: { mail: theirs.email } }, request);
    const state = theirs.request.searchParams.get('RelayState');
    const answer = { action: globex.connection.callbackUrl, xml, state };
    await globex.expectRefusal('audience mismatch', () => theirs.bring(answer));
  });
});

describe('an answer', () => {
  let twin;
  beforeAll(async () => (twin = await app.startTwin()));
  afterAll(() => twin?.stop());
  const atTwin = (answer) => ({ ...answer, action: edit(answer.action, app.url, twin.url) });

  /** The trip's cookie counts once, unless someone has copied it. */
  function copyOf(browser) {
    return Object.assign(new Browser(app.url), { jar: browser.jar.cloneSync() });
  }

  test.each([
    ['the same instance', (answer) => answer],
    ['another instance', atTwin],
  ])('is refused the second time, by %s', async (_, route) => {
    const trip = await acme.begin();
    const answer = await trip.ask();
    const copy = copyOf(trip.browser);
    const first = await post(answer);
    await acme.expectRefusal(REPLAY, async () => copy.open(await post(route(answer))));
    expect((await acme.viewerAfter(trip, await trip.browser.open(first))).email).toBe(trip.email);
  });

  test('counts once when two instances get it at the same time', async () => {
    const trip = await acme.begin();
    const answer = await trip.ask();
    const tickets = await Promise.all([answer, answer, atTwin(answer), atTwin(answer)].map(post));
    // Each stops before the redirect that would end the sign-in for the others.
    const causes = [];
    for (const ticket of tickets) {
      const url = new URL(ticket, app.url);
      const headers = { cookie: await trip.browser.jar.getCookieString(url.href) };
      const response = await fetch(url, { headers, redirect: 'manual' });
      causes.push((await response.text()).includes(REPLAY) ? 'replay' : response.status);
    }
    expect(causes.sort()).toEqual([303, 'replay', 'replay', 'replay']);
  });

  test('signs nobody in when another browser brings it', async () => {
    const [trip, other] = [await acme.begin(), await acme.begin()];
    const page = await acme.expectNoEntry(async () => other.bring(await trip.ask()));
    expect(page.status).toBe(400);
    expect(page.title).toMatch(/expired/);
  });

  test('is of no use to the browser that set out, without the ticket', async () => {
    const trip = await acme.begin();
    const ticket = await post(await trip.ask());
    const guessed = edit(ticket, 'ticket=', 'ticket=x');
    await acme.expectRefusal(USED_UP, () => trip.browser.open(guessed));
  });

  test('does not count on a later trip of the same browser', async () => {
    const trip = await acme.begin();
    const answer = await trip.ask();
    const ticket = await post(answer);
    const { leftFor } = await trip.browser.open(ticket.split('?')[0]);
    const page = await acme.expectNoEntry(() => trip.browser.open(ticket));
    expect(page.problem).toBe(OTHER_ATTEMPT);
    const restated = edit(ticket, answer.state, leftFor.searchParams.get('RelayState'));
    await acme.expectRefusal(USED_UP, () => trip.browser.open(restated));
  });

  test("does not count at another tenant's connection, on a trip there", async () => {
    const trip = await globex.begin();
    const mine = await acme.begin();
    const asked = editRequest(mine.request, requestIdIn(mine.request), requestIdIn(trip.request));
    const answer = await mine.ask({ attributes: { mail: trip.email } }, asked);
    const ticket = await post({ ...answer, state: trip.request.searchParams.get('RelayState') });
    const moved = edit(ticket, acme.connection.id, globex.connection.id);
    await globex.expectRefusal(USED_UP, () => trip.browser.open(moved));
  });

  test('has a ticket that counts once', async () => {
    const trip = await acme.begin({ email: 'ada@outside.test' });
    const ticket = await post(await trip.ask());
    const copy = copyOf(trip.browser);
    expect(causeOn(await trip.browser.open(ticket))).toBe('outside.test is not a verified domain');
    expect((await trip.browser.open(ticket)).problem).toBe(OTHER_ATTEMPT);
    await acme.expectRefusal(USED_UP, () => copy.open(ticket));
  });

  test('has a ticket that lasts five minutes', async () => {
    const trip = await acme.begin();
    const ticket = await post(await trip.ask());
    await app.sql(`UPDATE sso_answers SET created_at = created_at - interval '5 minutes'`);
    await acme.expectRefusal(USED_UP, () => trip.browser.open(ticket));
  });

  test('does not outlive the certificate that it was checked with', async () => {
    const trip = await initech.begin();
    const ticket = await post(await trip.ask());
    await initech.trust(await provider.metadata({ hosted: key('other') }));
    await initech.expectRefusal(USED_UP, () => trip.browser.open(ticket));
  });
});

describe('garbage', () => {
  const status = (id, message) =>
    `<Response InResponseTo="${id}"><Status><StatusCode Value="Requester"/>
     <StatusMessage>${message}</StatusMessage></Status></Response>`;

  test.each([
    ['nothing', () => '', /^the response is not XML$/],
    ['text', () => 'hello', 'not well-formed XML'],
    ['bytes', () => Buffer.from([0, 255, 60, 0, 237, 160, 128]), 'the response is not XML'],
    ['half a response', (xml) => xml.split('<saml:Subject>')[0], 'not well-formed XML'],
    ['an open comment', () => '<a/><!--', 'the response is not XML, or'],
    [
      'a signature without its parts',
      (xml) => edit(xml, SIGNATURE, '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>'),
      /^the response is not valid SAML$/,
    ],
    ['other XML', () => '<html/>', OTHER_REQUEST],
    ['a DOCTYPE', (xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml}`, 'the response has a DOCTYPE'],
    ['many tags', (xml) => xml + '<!---->'.repeat(1_000), 'more than 1000 tags'],
    [
      'many attributes',
      () => `<a>${'<a b="" c=""/>'.repeat(751)}</a>`,
      'more than 1500 attributes',
    ],
    ['attributes without values', () => '<a b c/>', 'the response is not XML, or'],
    ['a long namespace', () => `<a xmlns=">${'b'.repeat(2_000)}"/>`, 'a tag is too long'],
    [
      'markup in a status',
      (_, { request }) => status(requestIdIn(request), '&lt;b&gt;a\nb'),
      'error: <b>a b',
    ],
  ])('in place of a response has a cause: %s', (_, change, cause) =>
    expectRefused(cause, {}, change),
  );

  const FORM = 'application/x-www-form-urlencoded';
  test.each([
    [undefined, undefined, 303],
    [FORM, 'RelayState=a.b&SAMLResponse=%00%ff%', 303],
    [FORM, 'RelayState=a.b&RelayState=c.d&SAMLResponse=1&SAMLResponse=2', 303],
    [FORM, 'RelayState=//evil.test/%00.a', 303],
    [FORM, `SAMLResponse=${'A'.repeat(300_000)}`, 413],
    ['application/json', '{"RelayState":{"toString":1}}', 303],
    ['application/json', '{', 400],
    ['application/xml', '<a/>', 303],
  ])('in place of a form is no error of ours: %#', async (type, body, expected) => {
    const init = { method: 'POST', headers: type && { 'content-type': type }, body };
    const response = await fetch(acme.connection.callbackUrl, { ...init, redirect: 'manual' });
    expect(response.status).toBe(expected);
    expect(response.headers.get('location') ?? '/sso/').toMatch(/^\/(sso|sign-in)\//);
  });

  test.each(['nobody', '%00', crypto.randomUUID()])(
    'as a connection is not found: %#',
    async (id) => {
      const base = `${app.url}/sso/${id}`;
      expect((await fetch(`${base}/callback`, { method: 'POST' })).status).toBe(404);
      expect((await fetch(`${base}/metadata`)).status).toBe(404);
      expect((await fetch(`${base}/start`)).status).toBe(404);
    },
  );
});

describe("the provider's metadata", () => {
  beforeEach(() => initech.trust(published));

  const withOtherKey = { hosted: key('other') };
  const entity = () => edit(published, /<\?xml.*?\?>/, '');
  const several = (...entities) => `<EntitiesDescriptor>${entities.join('')}</EntitiesDescriptor>`;
  const at = (url) => edit(published, `${provider.url}/saml2/idp/SSOService.php`, url);
  const KEYS = /<md:KeyDescriptor.*<\/md:KeyDescriptor>/s;

  test('may have two certificates, while the key changes', async () => {
    await initech.trust(await provider.metadata({ hosted: key('other', 'new_') }));
    await expectSignIn(initech);
    await expectSignIn(initech, () => withOtherKey);
  });

  test('may offer only the POST binding, for which a form sends itself', async () => {
    await initech.trust(edit(published, /HTTP-Redirect/g, 'HTTP-POST'));
    const { page, redeem } = await setOut(app, initech.connection);
    expect(page.headers.get('content-security-policy')).toContain("script-src 'self'");
    const script = await page.browser.open(page.dom.querySelector('script').getAttribute('src'));
    const submit = jest.fn();
    runInNewContext(script.html, { document: { forms: [{ submit }] } });
    expect(submit).toHaveBeenCalledTimes(1);

    const email = initech.domain.address();
    const answer = await provider.answer(page, initech.connection, { attributes: { mail: email } });
    const back = await page.browser.open(await post(answer));
    expect((await initech.viewerAfter({ redeem }, back)).email).toBe(email);
  });

  test('makes no signer of a certificate for encryption', async () => {
    const keys =
      keyDescriptor(await provider.certificate('other'), 'encryption') +
      keyDescriptor(await provider.certificate('main'));
    await initech.trust(edit(published, KEYS, keys));
    await expectRefused(BAD_SIGNATURE, withOtherKey, undefined, initech);
    await expectSignIn(initech);
  });

  test("may be in Entra's shape, whose other roles' keys do not count", async () => {
    const metadata = metadataLikeEntra({
      issuer: ISSUER,
      signOnUrl: `${provider.url}/saml2/idp/SSOService.php`,
      keys: keyDescriptor(await provider.certificate('main'), 'signing'),
      roleKeys: keyDescriptor(await provider.certificate('other'), 'signing'),
    });
    await initech.trust(metadata);
    await expectSignIn(initech);
    await expectRefused(BAD_SIGNATURE, withOtherKey, undefined, initech);
  });

  test.each([
    ['a byte order mark and blank lines', () => `\uFEFF\r\n  ${published}`],
    ['a list around it', () => several('<EntityDescriptor entityID="urn:app"/>', entity())],
  ])('may have %s', async (_, metadata) => {
    const { updateSsoConnection } = await initech.trust(edit(metadata(), ISSUER, 'urn:new'));
    expect(updateSsoConnection.issuer).toBe('urn:new');
  });

  const ONE = 'must describe exactly one identity provider';
  const COUNT = 'must have 1 to 10 signing certificates';
  test.each([
    ['text', () => 'https://provider.test/metadata', 'is not XML'],
    ['half of it', () => published.slice(0, 500), 'is not XML'],
    ['nothing', () => '', ONE],
    ['our own', async () => (await fetch(acme.connection.metadataUrl)).text(), ONE],
    ['two providers', () => several(entity(), edit(entity(), ISSUER, 'urn:other')), ONE],
    ['no entity id', () => edit(published, ISSUER, ''), ONE],
    ['no binding of ours', () => edit(published, /HTTP-Redirect/g, 'SOAP'), 'or HTTP-POST binding'],
    ['a private address', () => at('https://10.0.0.1/sso'), 'has a SingleSignOnService that'],
    ['a script as address', () => at('javascript:void(0)'), 'has a SingleSignOnService that'],
    ['no certificate', () => edit(published, KEYS, ''), COUNT],
    ['eleven certificates', () => edit(published, KEYS, (keys) => keys.repeat(11)), COUNT],
    ['a bad certificate', () => edit(published, KEYS, keyDescriptor('AAAA')), 'cannot be read'],
  ])('is refused: %s', async (_, metadata, problem) => {
    const { owner, roleIds } = acme.organization;
    const input = { protocol: 'SAML', roleIds: [roleIds.member], metadataXml: await metadata() };
    expect(await owner.api.refusal(CREATE_CONNECTION, { input })).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: expect.stringContaining('metadataXml'),
      message: expect.stringContaining(problem),
    });
  });
});
