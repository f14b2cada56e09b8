import { Webhook } from 'standardwebhooks';
import { createWebhook, UPDATE } from '../../../test/features/webhooks/operations.ts';
import { useReceivers } from '../../../test/support/receiver.ts';
import {
  act,
  confirm,
  createOrganization,
  dialog,
  inspect,
  press,
  row,
  see,
  seeActions,
  seeHeading,
  submit,
  tick,
  useConsole,
  wrongInput,
} from './support.ts';

const { app, openAs } = useConsole({ WEBHOOK_ALLOW_LOOPBACK: 'on' });
const startReceiver = useReceivers();

test('a webhook is created, tested, sent to again, switched off and deleted', async () => {
  const [acme, receiver] = await Promise.all([createOrganization(app), startReceiver()]);
  // So that the deliveries of the first one would be the wrong ones.
  await createWebhook(acme.owner.api, receiver, ['role.deleted']);
  const page = await openAs(acme.owner, `/o/${acme.slug}/webhooks`);
  async function shownSecret() {
    await seeHeading(page, 'Save the secret');
    const secret = await dialog(page).locator('code').innerText();
    await confirm(page, 'Done');
    return new Webhook(secret);
  }

  await press(page, 'New webhook');
  await tick(page, 'member.added');
  await submit(page, 'Save webhook', { URL: 'nonsense', Description: 'Payroll' });
  await wrongInput(page, 'URL');
  await submit(page, 'Save webhook', { URL: receiver.url });
  const first = await shownSecret();
  await act(page, 'Payroll', 'Send a test');
  const [sent] = await receiver.received(1);
  expect(first.verify(sent.body, sent.headers)).toMatchObject({ type: 'webhook.tested' });

  await act(page, 'Payroll', 'Replace secret');
  await press(dialog(page), 'Replace secret');
  const second = await shownSecret();
  await act(page, 'Payroll', 'Deliveries');
  await see(row(page, 'webhook.tested'), 'Delivered');
  await act(page, 'webhook.tested', 'Send again');
  const [, again] = await receiver.received(2);
  expect(second.verify(again.body, again.headers)).toMatchObject({ type: 'webhook.tested' });
  await confirm(page, 'Close');

  await act(page, 'Payroll', 'Edit');
  await confirm(page, 'Save webhook', { Description: 'Wages' });
  await act(page, 'Wages', 'Switch off');
  await see(row(page, 'Wages'), /^Off$/);
  await act(page, 'Wages', 'Delete');
  await confirm(page, 'Delete webhook');
  await see(page, '1 of 1');
});

test('a failing webhook says so, and an admin is offered only what they may do with it', async () => {
  const acme = await createOrganization(app, { admin: ['admin'] });
  const [receiver, other] = await Promise.all([startReceiver(), startReceiver()]);
  receiver.answerWith(503);
  await createWebhook(acme.owner.api, receiver, ['*']);
  const url = `${other.url}/${'long'.repeat(30)}`;
  const ofMembers = await createWebhook(acme.admin.api, { url }, ['member.*']);
  const page = await openAs(acme.admin, `/o/${acme.slug}/webhooks`);
  await see(row(page, receiver.url), 'Failing');
  await see(row(page, receiver.url), 'Next attempt');
  await seeActions(page, receiver.url, ['Deliveries', 'Delete']);
  await inspect(page, 'Webhooks');
  await act(page, receiver.url, 'Deliveries');
  await see(dialog(page), 'Next attempt');
  await inspect(page, 'Deliveries to');
  await page.keyboard.press('Escape');

  // The form does not undo what the owner changes while it is open.
  await act(page, 'member.*', 'Edit');
  await tick(page, 'role.*');
  await inspect(page, 'Edit the webhook');
  const input = { description: 'Theirs', addEventTypes: ['organization.updated'] };
  await acme.owner.api.request(UPDATE, { id: ofMembers.id, input });
  await confirm(page, 'Save webhook');
  await see(row(page, 'Theirs'), 'role.*');
  await see(row(page, 'Theirs'), 'organization.updated');
});
