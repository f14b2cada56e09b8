import { readFile } from 'node:fs/promises';
import { REMOVE_MEMBER } from '../../../test/support/team-operations.ts';
import {
  createOrganization,
  inspect,
  names,
  press,
  row,
  see,
  seeTexts,
  useConsole,
} from './support.ts';

const { app, openAs } = useConsole();

test('the log says who removed a member, finds them, and saves what it shows', async () => {
  const acme = await createOrganization(app, { ian: ['member'], joy: ['member'] });
  const { owner, ian, joy } = acme;
  for (const { memberId } of [ian, joy]) await owner.api.request(REMOVE_MEMBER, { memberId });
  const page = await openAs(owner, `/o/${acme.slug}/audit-log`);
  const removal = `${owner.name} removed ${ian.name} (${ian.email})`;
  await see(row(page, removal), '127.0.0.1');
  await inspect(page, 'Audit log', 'audit sentences');

  await page.getByLabel('Search').fill(ian.email);
  await page.getByLabel('Event').selectOption('member.removed');
  await seeTexts(names(page), [removal]);
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download CSV')]);
  expect(file.suggestedFilename()).toBe(`${acme.slug}-audit-log.csv`);
  const [, ...lines] = (await readFile(await file.path(), 'utf8')).trimEnd().split('\n');
  expect(lines).toEqual([expect.stringContaining(removal)]);
});
