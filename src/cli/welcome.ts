import { brand } from '../brand.ts';
import type { ImportFile } from '../features/import/import-format.ts';
import type { Config } from '../platform/settings/parse-config.ts';

/** What a developer sees once the server is up. */
export function welcome(config: Config, demo: ImportFile | undefined): string {
  return [
    `\n${brand.name} is ready.\n`,
    ...(config.isLocalDevelopment ? [`  Playground  ${config.PUBLIC_URL}`] : []),
    `  GraphQL     ${config.graphqlUrl}`,
    `  Issuer      ${config.issuerUrl}`,
    ...(config.isLocalDevelopment && !config.SMTP_URL
      ? [`  Mailbox     ${config.PUBLIC_URL}/dev/mail`]
      : []),
    ...(demo ? [...signIns(demo), ...firstQuery(config, demo)] : []),
    '',
  ].join('\n');
}

function signIns({ users }: ImportFile): string[] {
  const rows = users.flatMap(({ email, password }) =>
    password ? `  ${email.padEnd(20)}${password}` : [],
  );
  return ['\nDemo sign-ins:\n', ...rows];
}

function firstQuery(config: Config, { organizations, clients }: ImportFile): string[] {
  const [organization] = organizations;
  const client = clients.find(({ id }) => id === organization?.clients[0]?.id);
  if (!organization?.id || !client?.secret) return [];
  const query = '{ organization { name members { nodes { user { email } } } } }';
  return [
    '\nA first query, as a machine client:\n',
    `  TOKEN=$(curl -s ${config.issuerUrl}/token -d grant_type=client_credentials \\`,
    `    -u ${client.id}:${client.secret} \\`,
    `    -d organization_id=${organization.id} | cut -d'"' -f4)`,
    `  curl -s ${config.graphqlUrl} -H "Authorization: Bearer $TOKEN" \\`,
    `    -H 'Content-Type: application/json' \\`,
    `    -d '${JSON.stringify({ query })}'`,
  ];
}
