import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createDatabase, runSql } from '../test/support/database.ts';
import { printBeside, printHead } from './measure.js';
import { BASELINE, startPeer, tenantry } from './servers.js';
import * as work from './workloads.js';

const COLUMNS = `
  id uuid PRIMARY KEY DEFAULT uuid_v7(), created_at timestamptz NOT NULL DEFAULT now(),
  organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
  name text NOT NULL, UNIQUE (organization_id, id)`;

const tables = (id) => `
  CREATE TABLE boards (${COLUMNS});
  CREATE TABLE tickets (
    ${COLUMNS}, description text, board_id uuid,
    FOREIGN KEY (organization_id, board_id) REFERENCES boards (organization_id, id)
  );
  INSERT INTO boards (organization_id, name) SELECT '${id}', 'Board ' || n FROM generate_series(1, 10) n;
  INSERT INTO tickets (organization_id, name, description, board_id)
    SELECT '${id}', 'Ticket ' || n, 'Something to do', id FROM generate_series(1, 20) n, boards;
  CALL isolate_tenant_table('boards');
  CALL isolate_tenant_table('tickets');
  ANALYZE`;

const typeScript = (folder) => ({ TSX_TSCONFIG_PATH: join(folder, 'tsconfig.json') });
const program = (folder, name) => ['--import', import.meta.resolve('tsx'), join(folder, name)];

/** Our feature's files import from the checkout that they lie in, so another gets a copy. */
function featureIn(teardown, checkout) {
  if (!checkout) return resolve('bench/fork');
  const copy = mkdtempSync(resolve(checkout, 'bench/fork-'));
  teardown.add(() => rmSync(copy, { recursive: true }));
  cpSync('bench/fork', copy, { recursive: true });
  return copy;
}

const FIELDS = 'id name description createdAt';
const isWhole = (tickets) => tickets.length === 20 && tickets.every(({ board }) => board.name);

function find(server, token) {
  const query = `{ tickets { ${FIELDS} board { id name } } }`;
  return work.graphql(server, [token], { query }, ({ tickets }) => isWhole(tickets));
}

function list(server, token) {
  const query = `{ organization { tickets {
    nodes { ${FIELDS} board: loadedBoard { id name } } pageInfo { hasNextPage endCursor } totalCount
  } } }`;
  return work.graphql(server, [token], { query }, ({ organization }) =>
    isWhole(organization.tickets.nodes),
  );
}

/** Our server with a fork's feature. `startBare` starts that feature on the libraries alone. */
export async function startTickets(teardown, checkout) {
  const id = randomUUID();
  const folder = featureIn(teardown, checkout);
  const DATABASE_URL = await createDatabase();
  const product = await tenantry(teardown, DATABASE_URL, typeScript(folder), checkout);
  const clients = [{ id: work.JOB.id, roles: ['member'] }];
  product.import({
    clients: work.CLIENTS,
    users: [work.OWNER],
    organizations: [{ ...work.organizationOf(id, 'bench'), clients }],
  });
  await runSql(DATABASE_URL, tables(id));
  const server = await product.serve(program(folder, 'guarded.js'));
  const token = await work.fetchToken(server, work.JOB, work.credentials(id));

  async function startBare() {
    const settings = { ...typeScript(folder), DATABASE_URL, ORGANIZATION_ID: id };
    return find(await startPeer(teardown, program(folder, 'bare.js'), settings), token);
  }
  return { find: find(server, token), list: list(server, token), startBare };
}

export async function fork(teardown) {
  const ours = await startTickets(teardown);
  const baseline = BASELINE && (await startTickets(teardown, BASELINE));
  printHead("A fork's lists. The ratio is our requests/s to that row's.");
  await printBeside('20 tickets with their boards, by `find`', ours.find, {
    'bare Apollo, type-graphql and TypeORM': await ours.startBare(),
    'the baseline': baseline?.find,
  });
  await printBeside('The generated list, with boards and a total', ours.list, {
    'the baseline': baseline?.list,
  });
}
