import { connect, MEMBERS, registeredApp } from '../../../test/support/delegates.ts';
import {
  act,
  confirm,
  createOrganization,
  dialog,
  follow,
  inspect,
  LONG,
  names,
  press,
  row,
  see,
  seeHeading,
  seeTexts,
  useConsole,
} from './support.ts';

const { app, openAs } = useConsole();

test("a member disconnects their own app, and an owner sees, stops and disconnects everyone's", async () => {
  const { id, slug, owner, ada } = await createOrganization(app, { ada: ['member'] });
  const connectAs = async (user, name) =>
    connect(app, user, id, { client: await registeredApp(app, name) });
  const own = await connectAs(ada, 'Notes');
  const long = await connectAs(ada, LONG);
  const owners = await connectAs(owner, 'Planner');
  await owners.api.request('mutation { updateOrganization(input: { name: "By app" }) { id } }');

  const member = await openAs(ada, `/o/${slug}/connected-apps`);
  await seeTexts(names(member), ['Notes', LONG]);
  expect(await member.getByRole('button', { name: 'Turn off' }).count()).toBe(0);
  await act(member, 'Notes', 'Disconnect');
  await seeHeading(member, 'Disconnect Notes?');
  await confirm(member, 'Disconnect app');
  await seeTexts(names(member), [LONG]);
  await expect(own.api.request(MEMBERS)).rejects.toThrow(/ended/);

  const page = await openAs(owner, `/o/${slug}/connected-apps`);
  for (const text of ['helper.example', ada.email, 'read:members'])
    await see(row(page, LONG), text);
  await row(page, 'Planner').locator('[data-label="Last used"] time').waitFor();
  await inspect(page, 'Connected apps');

  await press(page, 'Turn off');
  await see(dialog(page), 'Those that exist stop working too');
  await inspect(page, 'Turn off outside apps in');
  await confirm(page, 'Turn them off');
  await expect(long.api.request(MEMBERS)).rejects.toThrow(/turned off/);
  await see(member, 'those that are connected do not work');
  await press(page, 'Turn on');
  await confirm(page, 'Turn them on');
  await long.api.request(MEMBERS);

  await act(page, LONG, 'Disconnect');
  await see(dialog(page), ada.name);
  await confirm(page, 'Disconnect app');
  await seeTexts(names(page), ['Planner']);

  await follow(page, 'Audit log');
  await see(row(page, 'By app'), 'with the app Planner');
});
