import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import {
  dealUpdated,
  guardedFeatures,
  noteOfAnother,
  OPEN,
  pipelineMoved,
  record,
  WHOLE,
} from './guarded-feature.ts';

const app = useApp({ extraFeatures: guardedFeatures });
const { connect } = useSockets();

let team;
beforeAll(async () => {
  team = await createOrganization(app, { admin: ['admin'] });
});

const latest = async ({ api }) =>
  (await api.request('{ organization { auditLog(first: 1) { nodes { changes } } } }')).organization
    .auditLog.nodes[0].changes;

test.each([
  ['at the top', dealUpdated, WHOLE, OPEN],
  [
    'nested',
    dealUpdated,
    { before: WHOLE, all: [{ deal: WHOLE }] },
    { before: OPEN, all: [{ deal: OPEN }] },
  ],
  ["under its column's name, or its field's", dealUpdated, { net_amount: 1, price: 1 }, {}],
  ['as the id of a relation', dealUpdated, { rivalId: 'secret', rival: { name: 'secret' } }, {}],
  ['as a list', dealUpdated, { bids: [{ id: 'secret' }], bidIds: ['secret'] }, {}],
  [
    'under the name of its type',
    dealUpdated,
    { fixtureOffer: { name: 'secret' } },
    { fixtureOffer: {} },
  ],
  ['as an id in an event of another name', pipelineMoved, { rivalId: 'secret' }, {}],
  ['in an event that is not named after its type', pipelineMoved, WHOLE, OPEN],
  [
    "in another feature's event",
    noteOfAnother,
    { netAmount: 1, description: 'its own' },
    { description: 'its own' },
  ],
])(
  'the audit log shows a guarded value %s only to those who may read it',
  async (_where, event, changes, open) => {
    await record(app, team.id, event, changes);
    expect(await latest(team.admin)).toEqual(open);
    expect(await latest(team.owner)).toEqual(changes);
  },
);

test('a value whose guard looks at the row is shown to nobody', async () => {
  await record(app, team.id, dealUpdated, { name: 'Deal', terms: 'secret' });
  expect(await latest(team.owner)).toEqual({ name: 'Deal' });
});

test('a subscription shows each subscriber what they may read', async () => {
  const after = await latestCursor(team.owner.api);
  await record(app, team.id, dealUpdated, WHOLE);
  const changesFor = async ({ api }) =>
    (await connect(app, api.token).follow(after).until('deal')).at(-1).changes;
  expect(await changesFor(team.admin)).toEqual(OPEN);
  expect(await changesFor(team.owner)).toEqual(WHOLE);
});
