import { once } from 'node:events';
import { get } from 'node:http';

const urlOf = (app) => `${app.url}/organization/export`;

export const requestExport = (app, { token }, { method = 'GET', headers = {} } = {}) =>
  fetch(urlOf(app), {
    method,
    headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
  });

/** `{ text, tables }`, with the rows by their table's name. */
export async function takeExport(app, api) {
  const response = await requestExport(app, api);
  const text = await response.text();
  expect(response.ok ? 'ok' : text).toBe('ok');
  const tables = {};
  for (const line of text.trimEnd().split('\n')) {
    const { table, row } = JSON.parse(line);
    (tables[table] ??= []).push(row);
  }
  return { text, tables, headers: response.headers };
}

export async function refusalOf(...request) {
  const response = await requestExport(...request);
  return { status: response.status, ...(await response.json()) };
}

/** An export whose client reads nothing until `finish`, which rejects if it was cut off. */
export async function beginExport(app, { token }) {
  const request = get(urlOf(app), { headers: { authorization: `Bearer ${token}` }, agent: false });
  const [response] = await once(request, 'response');
  request.on('error', () => undefined);
  expect(response.statusCode).toBe(200);
  return {
    finish: async () => Buffer.concat(await response.toArray()).toString(),
    hangUp: () => request.destroy(),
  };
}

export const exportEvents = (app, { id }) =>
  app.sql(
    `SELECT actor_type, actor_id FROM audit_events
     WHERE organization_id = $1 AND action = 'organization.exported' ORDER BY sequence`,
    [id],
  );
