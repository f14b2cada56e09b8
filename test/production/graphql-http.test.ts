import { auditServer } from 'graphql-http';
import { useApp } from '../support/app.ts';

const app = useApp();

test('every MUST of the GraphQL over HTTP audit holds', async () => {
  const results = await auditServer({ url: `${app.url}/graphql` });
  const required = results.filter(({ name }) => name.startsWith('MUST'));
  expect(required).not.toEqual([]);
  const failed = required.filter(({ status }) => status !== 'ok');
  expect(failed.map(({ name, reason }) => `${name}: ${reason}`)).toEqual([]);
});
