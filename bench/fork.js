import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { createDatabase, runSql } from '../test/support/database.ts';
import { measure, printHead, printRow } from './measure.js';
import { startPeer, tenantry } from './servers.js';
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

/** Our server with a fork's feature, and the same feature on the libraries alone. */
export async function startTickets(teardown) {
  const id = randomUUID();
  const DATABASE_URL = await createDatabase();
  const typeScript = { TSX_TSCONFIG_PATH: resolve('bench/fork/tsconfig.json') };
  const program = (name) => ['--import', import.meta.resolve('tsx'), resolve('bench/fork', name)];
  const product = await tenantry(teardown, DATABASE_URL, typeScript);
  const clients = [{ id: work.JOB.id, roles: ['member'] }];
  product.import({
    clients: work.CLIENTS,
    users: [work.OWNER],
    organizations: [{ ...work.organizationOf(id, 'bench'), clients }],
  });
  await runSql(DATABASE_URL, tables(id));
  const ours = await product.serve(program('guarded.js'));
  const bare = await startPeer(teardown, program('bare.js'), {
    ...typeScript,
    DATABASE_URL,
    ORGANIZATION_ID: id,
  });

  const token = await work.fetchToken(ours, work.JOB, work.credentials(id));
  const query = '{ tickets { id name description createdAt board { id name } } }';
  const isWhole = ({ tickets }) =>
    tickets.length === 20 && tickets.every(({ board }) => board.name);
  return [ours, bare].map((server) => work.graphql(server, [token], { query }, isWhole));
}

export async function fork(teardown) {
  const [ours, bare] = await measure(await startTickets(teardown));
  printHead("A fork's list. The ratio is to the same code on the libraries alone.");
  printRow('20 tickets with their boards, by `find`', ours, ours.rate / bare.rate);
  printRow('  beside bare Apollo, type-graphql and TypeORM', bare);
}
