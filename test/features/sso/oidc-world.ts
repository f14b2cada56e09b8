import { useApp } from '../../support/app.ts';
import { unique } from '../../support/database.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { MailServer } from '../../support/mail.ts';
import { useMockProvider } from '../../support/mock-provider.ts';
import { addVerifiedDomain, useDns } from '../domains/operations.ts';
import { createConnection, setOut } from './operations.ts';

export const SECRET = 'the-secret-of-this-connection';

/** An app, a name server, a mail server and an OIDC provider, with what the tests do in them. */
export function useOidcWorld(env = {}) {
  const [provider, dns, mail] = [useMockProvider(), useDns(), new MailServer()];
  const app = useApp(async () => ({
    env: {
      DNS_SERVERS: dns.address,
      SMTP_URL: (await mail.start()).url,
      SSO_ALLOW_LOOPBACK: 'on',
      ...env,
    },
  }));
  afterAll(() => mail.stop());

  const settings = () => ({
    protocol: 'OIDC',
    issuer: provider.url,
    clientId: unique('client'),
    clientSecret: SECRET,
  });

  /** An organization with a verified `domain` and a `connection`. */
  async function createCustomer(members = {}) {
    const organization = await createOrganization(app, members);
    const domain = await addVerifiedDomain(dns, organization.owner.api);
    const person = (claims = {}) => ({
      sub: unique('subject'),
      name: 'Pat Doe',
      email: domain.address(),
      ...claims,
    });
    return {
      ...organization,
      domain,
      person,
      connection: await createConnection(organization, settings()),
    };
  }

  /** A user of the customer's domain who has a password, and their `person` at the provider. */
  async function createEmployee(customer, roles = undefined, fields = {}) {
    const person = customer.person();
    const user = await createUser(app, { email: person.email, ...fields });
    if (roles) await addMember(customer, user, roles);
    return { ...user, person };
  }

  const addMember = ({ id, slug, name }, { email }, roles) =>
    app.import({ organizations: [{ id, slug, name, members: [{ email, roles }] }] });

  /** Goes on from a page that has left for the provider. */
  const answer = async ({ browser, leftFor }, person) =>
    browser.open(await provider.authorize(leftFor, person));

  /** Returns the page after the provider's answer. */
  async function attempt({ connection }, person, options = {}) {
    const { page, redeem } = await setOut(app, connection, options);
    return { page: await answer(page, person), redeem };
  }

  async function signOn(customer, person, options = {}) {
    const { page, redeem } = await attempt(customer, person, options);
    return redeem(page);
  }

  /** The first sign-on of a user who has a password. */
  async function link(customer, { person, password }) {
    const { page, redeem } = await attempt(customer, person);
    return redeem(await page.submit({ password }));
  }

  return {
    app,
    provider,
    dns,
    mail,
    settings,
    createCustomer,
    createEmployee,
    addMember,
    answer,
    attempt,
    signOn,
    link,
  };
}

export async function viewerOf(session) {
  const query = `{
    viewer { id name email emailVerified confinedToOrganizationId }
    organizations { nodes { id } }
  }`;
  const { viewer, organizations } = await (await session.account()).request(query);
  return { ...viewer, organizationIds: organizations.nodes.map(({ id }) => id).sort() };
}
