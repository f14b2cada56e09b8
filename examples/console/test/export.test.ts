import { readFile } from 'node:fs/promises';
import { lockTable, untilWaitingForLock } from '../../../test/support/locks.ts';
import { createOrganization, press, see, useConsole } from './support.ts';

const { app, openAs } = useConsole({ LOCK_TIMEOUT_MS: '30000', STATEMENT_TIMEOUT_MS: '30000' });

test('an owner saves the export, or is told why not', async () => {
  const acme = await createOrganization(app);
  const page = await openAs(acme.owner, `/o/${acme.slug}/settings`);
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')]);
  expect(download.suggestedFilename()).toBe(`${acme.slug}.jsonl`);
  const lines = (await readFile(await download.path(), 'utf8')).trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toContainEqual({
    table: 'organizations',
    row: expect.objectContaining({ id: acme.id }),
  });

  // Another export of the organization waits for this table, and keeps its place meanwhile.
  const unlock = await lockTable(app, 'audit_sequences');
  const headers = { authorization: `Bearer ${acme.owner.api.token}` };
  const other = fetch(`${app.url}/organization/export`, { headers });
  try {
    await untilWaitingForLock(app);
    await press(page, 'Export');
    await see(page, 'An export of this organization is running');
  } finally {
    await unlock();
    await (await other).text();
  }
});

test('an admin, who lacks a permission, is not offered it', async () => {
  const acme = await createOrganization(app, { admin: ['admin'] });
  const page = await openAs(acme.admin, `/o/${acme.slug}/settings`);
  await see(page, 'Leave this organization');
  expect(await page.getByText('Export your data').count()).toBe(0);
});
