import { Browser } from '../support/browser.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, signIn } from '../support/oauth.ts';

const { app, mail } = useAppWithMail();

test('a customer goes from sign-up to a working team with no operator', async () => {
  const founder = { name: 'Founder', email: 'founder@example.com', password: 'founder password' };
  const { page, redeem } = await beginSignIn(app, { parameters: { first_screen: 'register' } });
  const session = await redeem(await page.submit(founder));
  const verification = await session.browser.open((await mail.next(founder.email)).link);
  expect((await verification.submit()).title).toBe('Your address is verified');

  const account = await session.account();
  const { createOrganization: created } = await account.request(
    'mutation { createOrganization(input: { name: "First Team" }) { id } }',
  );
  const owner = await session.organization(created.id);
  const { organization } = await owner.request('{ organization { roles { id name } } }');
  const roleIds = [organization.roles.find(({ name }) => name === 'member').id];

  const joiner = { name: 'Joiner', email: 'joiner@example.com', password: 'joiner password' };
  await owner.request(
    'mutation ($input: InviteMemberInput!) { inviteMember(input: $input) { id } }',
    {
      input: { email: joiner.email, roleIds },
    },
  );
  const invitation = await new Browser(app.url).open((await mail.next(joiner.email)).link);
  expect((await invitation.submit(joiner)).title).toBe('You have joined First Team');

  const member = await (await signIn(app, joiner)).organization(created.id);
  const team = await member.request(
    '{ organization { members { nodes { user { name } roles { name } } } } }',
  );
  expect(team.organization.members.nodes).toEqual([
    { user: { name: 'Founder' }, roles: [{ name: 'owner' }] },
    { user: { name: 'Joiner' }, roles: [{ name: 'member' }] },
  ]);
});
