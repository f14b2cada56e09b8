import { createUDPServer, Packet } from 'dns2';
import { unique } from '../../support/database.ts';

const DOMAIN = 'id name isVerified txtName txtValue verificationProblem autoJoinRoles { name }';

export const ADD_DOMAIN = `mutation ($name: String!) { addDomain(name: $name) { ${DOMAIN} } }`;
export const VERIFY_DOMAIN = `mutation ($id: ID!) { verifyDomain(id: $id) { ${DOMAIN} } }`;
export const SET_AUTO_JOIN = `mutation ($id: ID!, $roleIds: [ID!]!) {
  setDomainAutoJoin(id: $id, roleIds: $roleIds) { ${DOMAIN} }
}`;
export const REMOVE_DOMAIN = `mutation ($id: ID!) { removeDomain(id: $id) }`;

export const newDomain = () => `${unique('acme').toLowerCase().replaceAll('_', '-')}.test`;

/**
 * dns2 on loopback, for `DNS_SERVERS: dns.address`. Call it before `useApp`. `records` has the
 * values of each name, and a value may be a list of strings. A name in `silent` gets no answer.
 * `meanwhile` runs once, between the next question and its answer.
 */
export function useDns() {
  const dns = { records: new Map(), silent: new Set() };
  const server = createUDPServer(async (request, send) => {
    const response = Packet.createResponseFromRequest(request);
    const name = request.questions[0].name.toLowerCase();
    if (dns.silent.has(name)) return;
    const { meanwhile } = dns;
    dns.meanwhile = undefined;
    // The question is asked again if the answer takes long.
    await (dns.pending = meanwhile?.() ?? dns.pending);
    if (!dns.records.has(name)) response.header.rcode = 3;
    for (const data of dns.records.get(name) ?? []) {
      response.answers.push({ name, type: Packet.TYPE.TXT, class: Packet.CLASS.IN, ttl: 0, data });
    }
    send(response);
  });
  beforeAll(async () => {
    await server.listen(0, '127.0.0.1');
    dns.address = `127.0.0.1:${server.address().port}`;
  });
  afterAll(() => new Promise((resolve) => server.close(resolve)));
  return dns;
}

/** The domain, with `address()` for a new address in it. */
export async function addVerifiedDomain(dns, api, name = newDomain()) {
  const { id, txtName, txtValue } = (await api.request(ADD_DOMAIN, { name })).addDomain;
  dns.records.set(txtName, [txtValue]);
  const domain = (await api.request(VERIFY_DOMAIN, { id })).verifyDomain;
  expect(domain.isVerified).toBe(true);
  return { ...domain, address: () => `${unique()}@${domain.name}` };
}

/** The names of the roles of the member with that address, or nothing if there is none. */
export async function rolesOf(organization, email) {
  const query = `query ($email: String) {
    organizations { nodes { members(search: $email) { nodes { user { email } roles { name } } } } }
  }`;
  const { organizations } = await organization.owner.api.request(query, { email });
  const member = organizations.nodes[0].members.nodes.find(({ user }) => user.email === email);
  return member?.roles.map(({ name }) => name).sort();
}

/** The organization's audit events of that action, oldest first. */
export const eventsOf = (app, { id }, action) =>
  app.sql(
    `SELECT actor_type AS "actorType", actor_id AS "actorId", changes FROM audit_events
     WHERE organization_id = $1 AND action = $2 ORDER BY sequence`,
    [id, action],
  );
