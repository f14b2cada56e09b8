import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import { Arg, Ctx, Query, Resolver } from 'type-graphql';
import { asAppError, defineEvent, recordEvent, RequiresToken } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import { SHARING_TABLES, table } from './sharing-tables.ts';

// Plain SQL with no filter, as a careless feature would write it.

@Resolver()
class BoxResolver {
  @RequiresToken()
  @Query(() => [String])
  fixtureBoxesIn(@Ctx() ctx, @Arg('id', () => String) id) {
    return ctx.inOrganization(id, async ({ db }) =>
      (await db.rows('SELECT name FROM fixture_boxes ORDER BY id')).map(({ name }) => name),
    );
  }
}

const touched = defineEvent('fixture.touched');
const app = useApp(async () => ({
  env: { DATABASE_URL: await createForkedDatabase(SHARING_TABLES) },
  extraFeatures: [{ resolvers: [BoxResolver], events: [touched] }],
}));

/** Ada has a restricted box, with an open box in it, a paper in that, and a note on a note on that. */
async function archive() {
  const organization = await createOrganization(app, { ada: ['member'], bob: ['member'] });
  const { id: organizationId, ada, bob } = organization;
  const as =
    (member) =>
    (sql, ...values) =>
      app.platform.inOrganization(organizationId, ({ db }) => db.rows(sql, values), {
        asMemberId: member?.memberId,
      });
  const [byAda, byBob, byJob] = [as(ada), as(bob), as()];
  async function insert(by, table, row) {
    const places = Object.keys(row).map((_name, index) => `$${index + 1}`);
    const [{ id }] = await by(
      `INSERT INTO fixture_${table} (${Object.keys(row)}) VALUES (${places}) RETURNING id`,
      ...Object.values(row),
    );
    await app.platform.inOrganization(organizationId, (ctx) =>
      recordEvent(ctx, touched, { organizationId, targetId: id, changes: { name: row.name } }),
    );
    return id;
  }
  const open = await insert(byAda, 'boxes', { name: 'open' });
  const safe = await insert(byAda, 'boxes', { name: 'safe', is_restricted: true });
  const inner = await insert(byAda, 'boxes', { name: 'inner', box_id: safe });
  const paper = await insert(byAda, 'papers', { name: 'paper', box_id: inner });
  const note = await insert(byAda, 'notes', { name: 'note', paper_id: paper });
  await insert(byAda, 'notes', { name: 'reply', note_id: note });
  const shareWithBob = (level, id = safe) =>
    app.sql(
      `INSERT INTO tenantry_shares (organization_id, row_id, member_id, level) VALUES ($1, $2, $3, $4)
       ON CONFLICT (organization_id, row_id, holder_id) DO UPDATE SET level = $4`,
      [organizationId, id, bob.memberId, level],
    );
  return {
    ...organization,
    byAda,
    byBob,
    byJob,
    insert,
    shareWithBob,
    open,
    safe,
    inner,
    paper,
    note,
  };
}

const ALL = ['open', 'safe', 'inner', 'paper', 'note', 'reply'];
const namesOf = (rows) => rows.map(({ name }) => name);
const rowsFor = async (by) =>
  namesOf(
    await by(
      `${['boxes', 'papers', 'notes'].map((it) => `SELECT id, name FROM fixture_${it}`).join(' UNION ')} ORDER BY id`,
    ),
  );
const eventsFor = async (by) =>
  namesOf(
    await by(
      `SELECT changes ->> 'name' AS name FROM audit_events WHERE action = 'fixture.touched' ORDER BY sequence`,
    ),
  );
const codeOf = (work) =>
  work.then(
    () => 'OK',
    (error) => asAppError(error)?.code ?? error.message,
  );

test('a child follows its parent to any depth, in rows and in events, also once it is deleted', async () => {
  const { byAda, byBob, byJob, safe } = await archive();
  for (const read of [rowsFor, eventsFor]) {
    expect([await read(byAda), await read(byBob), await read(byJob)]).toEqual([ALL, ['open'], ALL]);
  }
  await byAda('DELETE FROM fixture_boxes WHERE id = $1', safe);
  expect([await eventsFor(byAda), await eventsFor(byBob)]).toEqual([ALL, ['open']]);
});

test('a row that is moved takes its children and its events along', async () => {
  const { byAda, byBob, open, safe, paper } = await archive();
  for (const [box, seen] of [
    [open, ['open', 'paper', 'note', 'reply']],
    [safe, ['open']],
  ]) {
    await byAda('UPDATE fixture_papers SET box_id = $1 WHERE id = $2', box, paper);
    expect([await rowsFor(byBob), await eventsFor(byBob)]).toEqual([seen, seen]);
  }
});

test('a change with no filter reaches only what the caller sees', async () => {
  const { byAda, byBob } = await archive();
  await byBob(`UPDATE fixture_boxes SET name = 'mine'`);
  await byBob('DELETE FROM fixture_notes');
  expect(await rowsFor(byAda)).toEqual(['mine', ...ALL.slice(1)]);
});

test('changing what is in a row needs EDIT on it', async () => {
  const { byBob, insert, shareWithBob, open, inner, paper, note } = await archive();
  const own = await insert(byBob, 'papers', { name: 'own', box_id: open });
  const attempts = async () => [
    await codeOf(insert(byBob, 'notes', { name: 'mine', note_id: note })),
    await codeOf(byBob('UPDATE fixture_papers SET box_id = $1 WHERE id = $2', inner, own)),
    await codeOf(byBob('INSERT INTO fixture_links (from_id, to_id) VALUES ($1, $2)', own, paper)),
  ];
  const changes = async () => [
    await codeOf(byBob(`UPDATE fixture_notes SET name = 'changed'`)),
    await codeOf(byBob('UPDATE fixture_papers SET box_id = $1 WHERE id = $2', open, paper)),
    await codeOf(byBob('DELETE FROM fixture_notes')),
  ];
  expect(await attempts()).toEqual(Array(3).fill('NOT_FOUND'));
  await shareWithBob('VIEW');
  expect([...(await attempts()), ...(await changes())]).toEqual(Array(6).fill('FORBIDDEN'));
  await shareWithBob('EDIT');
  expect([...(await attempts()), ...(await changes())]).toEqual(Array(6).fill('OK'));
  expect(await codeOf(byBob('DELETE FROM fixture_boxes WHERE id = $1', inner))).toBe('FORBIDDEN');
});

test('a row with two parents needs both', async () => {
  const { byAda, byBob, insert, open, paper } = await archive();
  const other = await insert(byAda, 'papers', { name: 'other', box_id: open });
  await byAda(
    'INSERT INTO fixture_links (from_id, to_id) VALUES ($1, $2), ($2, $1), ($1, $1)',
    other,
    paper,
  );
  expect(await byBob('SELECT from_id, to_id FROM fixture_links')).toEqual([
    { from_id: other, to_id: other },
  ]);
});

test('an open row cannot be deleted or moved with a restricted one in it', async () => {
  const { byAda, byBob, insert, shareWithBob, open } = await archive();
  const hidden = await insert(byAda, 'boxes', {
    name: 'hidden',
    box_id: open,
    is_restricted: true,
  });
  const own = await insert(byBob, 'boxes', { name: 'own', is_restricted: true });
  expect(await codeOf(byBob('UPDATE fixture_boxes SET box_id = $1 WHERE id = $2', own, open))).toBe(
    'FORBIDDEN',
  );
  expect(await codeOf(byBob('DELETE FROM fixture_boxes WHERE id = $1', open))).toBe('FORBIDDEN');
  await shareWithBob('MANAGE', hidden);
  expect(await codeOf(byBob('DELETE FROM fixture_boxes WHERE id = $1', open))).toBe('OK');
});

test('only its creator moves an open shareable row into a restricted one', async () => {
  const { byAda, byBob, insert, open, safe } = await archive();
  const own = await insert(byBob, 'boxes', { name: 'own', is_restricted: true });
  const move = 'UPDATE fixture_boxes SET box_id = $1 WHERE id = $2';
  await expect(byBob(move, own, open)).rejects.toThrow('Only its creator');
  expect(await codeOf(byAda(move, safe, open))).toBe('OK');
});

test('an open row cannot be deleted with a child that its other parent hides', async () => {
  const { byAda, byBob, insert, open, note } = await archive();
  const paper = await insert(byBob, 'papers', { name: 'own', box_id: open });
  await insert(byAda, 'notes', { name: 'both', paper_id: paper, note_id: note });
  expect(await codeOf(byBob('DELETE FROM fixture_papers WHERE id = $1', paper))).toBe('FORBIDDEN');
});

test('a parent that is hidden and one that is missing get the same refusal', async () => {
  const { byBob, insert, safe } = await archive();
  for (const id of [safe, randomUUID()]) {
    for (const table of ['papers', 'boxes']) {
      expect(await codeOf(insert(byBob, table, { box_id: id }))).toBe('NOT_FOUND');
    }
  }
});

test('events stay hidden among more restricted rows than the policy lists', async () => {
  const { id, byBob, shareWithBob } = await archive();
  // As if they had been deleted. The list ends before it gets to any child.
  await app.sql(
    `INSERT INTO tenantry_shareable_rows SELECT $1, lpad(to_hex(n), 32, '0')::uuid, true FROM generate_series(1, 20001) n`,
    [id],
  );
  expect(await eventsFor(byBob)).toEqual(['open']);
  await shareWithBob('VIEW');
  expect(await eventsFor(byBob)).toEqual(ALL);
});

test('boxes that are in each other stay hidden, and end no query', async () => {
  const { byAda, byBob, safe, inner } = await archive();
  await byAda('UPDATE fixture_boxes SET box_id = $1 WHERE id = $2', inner, safe);
  expect([await rowsFor(byAda), await rowsFor(byBob)]).toEqual([ALL, ['open']]);
});

test("a hidden row's id gives no way in, by an upsert or after its deletion", async () => {
  const { id, bob, byAda, byBob, open, safe, paper } = await archive();
  const upsert = `INSERT INTO fixture_boxes (id, is_restricted) VALUES ($1, true) ON CONFLICT (id) DO`;
  expect(await codeOf(byBob(`${upsert} UPDATE SET name = 'taken' RETURNING name`, safe))).toBe(
    'NOT_FOUND',
  );
  const afterUpsert = ({ db }) =>
    db
      .transaction(() => db.rows(`${upsert} NOTHING`, [safe]))
      .catch(() => undefined)
      .then(() => db.rows('SELECT name FROM fixture_boxes'));
  expect(
    namesOf(await app.platform.inOrganization(id, afterUpsert, { asMemberId: bob.memberId })),
  ).toEqual(['open']);

  await byAda('DELETE FROM fixture_boxes WHERE id = $1', safe);
  expect(await codeOf(byBob('INSERT INTO fixture_boxes (id) VALUES ($1)', safe))).toBe('CONFLICT');
  expect(
    await codeOf(byBob('INSERT INTO fixture_papers (id, box_id) VALUES ($1, $2)', paper, open)),
  ).toBe('CONFLICT');
  expect(await eventsFor(byBob)).toEqual(['open']);
  expect(
    await codeOf(byAda('INSERT INTO fixture_boxes (id, is_restricted) VALUES ($1, true)', safe)),
  ).toBe('OK');
});

test('several restricted rows are made in one statement', async () => {
  const { byBob } = await archive();
  await byBob(
    `INSERT INTO fixture_boxes (name, is_restricted) VALUES ('a', true), ('b', true) RETURNING id`,
  );
  expect(await rowsFor(byBob)).toEqual(['open', 'a', 'b']);
});

test("SQL can neither read another's shares, nor write any, nor change who the caller is", async () => {
  const { id, bob, byBob, safe, shareWithBob } = await archive();
  await shareWithBob('EDIT');
  expect(await byBob('TABLE tenantry_shares')).toEqual([]);
  await expect(byBob(`UPDATE tenantry_shares SET level = 'MANAGE'`)).rejects.toThrow(
    'permission denied',
  );
  await expect(byBob('TABLE tenantry_shareable_rows')).rejects.toThrow('permission denied');
  await expect(byBob(`SET LOCAL tenantry.sees = 'all'`)).rejects.toThrow('its caller');
  expect(
    await codeOf(byBob('UPDATE fixture_boxes SET is_restricted = false WHERE id = $1', safe)),
  ).toBe('FORBIDDEN');
  const again = (ctx) => ctx.inOrganization(id, ({ db }) => db.rows('TABLE tenantry_shares'));
  expect(await app.platform.inOrganization(id, again, { asMemberId: bob.memberId })).toEqual([]);
});

test('the index of words gives no id of a hidden row', async () => {
  const { byAda, byBob, paper } = await archive();
  const sql = `SELECT tenantry_matching_ids('fixture_papers', 'words', 'paper', 10) AS ids`;
  expect([await byAda(sql), await byBob(sql)]).toEqual([[{ ids: [paper] }], [{ ids: [] }]]);
});

test("in a request, ctx.inOrganization has the caller's view", async () => {
  const { id, owner, ada, bob } = await archive();
  const boxesFor = async (api) =>
    (await api.request('query ($id: String!) { fixtureBoxesIn(id: $id) }', { id })).fixtureBoxesIn;
  expect(await boxesFor(owner.api)).toEqual(['open', 'safe', 'inner']);
  expect(await boxesFor(bob.api)).toEqual(['open']);
  expect(await boxesFor(await ada.session.account())).toEqual(['open', 'safe', 'inner']);
  expect(await boxesFor(await owner.session.account())).toEqual(['open']);
  await app.sql('UPDATE members SET tenantry_is_guest = true WHERE id = $1', [bob.memberId]);
  expect(await boxesFor(await bob.session.account())).toEqual([]);
});

test('a job cannot take the view of someone who is no member there', async () => {
  const [{ id }, other] = [await createOrganization(app), await createOrganization(app)];
  for (const asMemberId of [other.owner.memberId, '']) {
    await expect(
      app.platform.inOrganization(id, async () => 'ran', { asMemberId }),
    ).rejects.toThrow('Member not found');
  }
});

test('an organization is erased with all that sharing kept of it', async () => {
  const { id } = await archive();
  await app.sql('DELETE FROM organizations WHERE id = $1', [id]);
  for (const table of ['tenantry_shareable_rows', 'tenantry_row_parents', 'tenantry_shares']) {
    expect(await app.sql(`SELECT FROM ${table} WHERE organization_id = $1`, [id])).toEqual([]);
  }
});

test('a renamed column goes on following, and repeating the calls changes nothing', async () => {
  const { byAda, byBob, insert, safe } = await archive();
  await app.sql('ALTER TABLE fixture_papers RENAME box_id TO crate_id');
  await insert(byAda, 'papers', { name: 'later', crate_id: safe });
  expect(await codeOf(insert(byBob, 'papers', { name: 'no', crate_id: safe }))).toBe('NOT_FOUND');
  await app.sql(
    `CALL follow_parent('fixture_papers', 'crate_id'); CALL make_shareable('fixture_boxes')`,
  );
  for (const read of [rowsFor, eventsFor]) {
    expect([await read(byAda), await read(byBob)]).toEqual([[...ALL, 'later'], ['open']]);
  }
  await app.sql('ALTER TABLE fixture_papers RENAME crate_id TO box_id');
});

test("a new column can follow under a renamed one's old name", async () => {
  const { byAda, byBob, safe } = await archive();
  await app.sql(`${table('fixture_tags', 'name text', { box_id: 'fixture_boxes' })}
    CALL follow_parent('fixture_tags', 'box_id');
    ALTER TABLE fixture_tags RENAME box_id TO first_box_id;
    ALTER TABLE fixture_tags ADD box_id uuid,
      ADD CONSTRAINT second FOREIGN KEY (organization_id, box_id) REFERENCES fixture_boxes (organization_id, id);
    CALL follow_parent('fixture_tags', 'box_id')`);
  await byAda(
    'INSERT INTO fixture_tags (first_box_id, box_id) VALUES ($1, NULL), (NULL, $1)',
    safe,
  );
  expect(await byAda('TABLE fixture_tags')).toHaveLength(2);
  expect(await byBob('TABLE fixture_tags')).toEqual([]);
  await app.sql('DROP TABLE fixture_tags');
});

test('a parent in the same table comes first or is the row itself, whether or not anything is restricted', async () => {
  const { id, ada } = await createOrganization(app, { ada: ['member'] });
  const run = (sql, ...values) =>
    codeOf(
      app.platform.inOrganization(id, ({ db }) => db.rows(sql, values), {
        asMemberId: ada.memberId,
      }),
    );
  const outcomes = async () => [
    await run('INSERT INTO fixture_notes (id, note_id) VALUES ($1, $1)', randomUUID()),
    await run(
      'INSERT INTO fixture_notes (id, note_id) VALUES ($1, NULL), (DEFAULT, $1)',
      randomUUID(),
    ),
    await run(
      'INSERT INTO fixture_notes (id, note_id) VALUES (DEFAULT, $1), ($1, NULL)',
      randomUUID(),
    ),
  ];
  expect(await outcomes()).toEqual(['OK', 'OK', 'NOT_FOUND']);
  expect(await run('INSERT INTO fixture_boxes (is_restricted) VALUES (true)')).toBe('OK');
  expect(await outcomes()).toEqual(['OK', 'OK', 'NOT_FOUND']);
});
