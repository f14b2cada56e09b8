import { useApp } from '../support/app.ts';
import { useChromium } from './support/chromium.ts';
import { follow, inspect, openMail, press, seeHeading, submit } from './support/pages.ts';
import { runExample, shownPermissions } from './support/playground.ts';

const app = useApp();
const openPage = useChromium(app);

const FOUNDER = { email: 'founder@example.com', password: 'the password of a founder' };
/** The address that the playground's example invites. */
const COLLEAGUE = { email: 'colleague@example.com', password: 'the password of a colleague' };

test('two newcomers become a team, and a promotion opens a refused field', async () => {
  const founder = await openPage('/');
  await inspect(founder, 'Playground');
  await press(founder, 'Create an account');
  await inspect(founder, 'Create your account');
  await submit(founder, 'Create account', {
    'Your name': 'Founder',
    'Email address': FOUNDER.email,
    Password: FOUNDER.password,
  });
  await founder.getByText('verify your address').waitFor();
  await inspect(founder, 'Account token', 'workspace unverified');

  await openMail(founder, FOUNDER.email, 'Verify');
  await inspect(founder, 'Verify your email address', 'mail verify');
  await follow(founder, 'Verify address');
  await inspect(founder, 'Verify your address');
  await press(founder, 'Verify address');
  await inspect(founder, 'Your address is verified');

  await follow(founder, 'Continue');
  expect(await runExample(founder, 'Create an organization')).toMatchObject({
    data: { createOrganization: { slug: 'acme' } },
  });
  expect(await runExample(founder, 'Invite someone')).toEqual({
    data: { inviteMember: { email: COLLEAGUE.email, status: 'PENDING' } },
  });

  const colleague = await openPage('/dev/mail');
  await openMail(colleague, COLLEAGUE.email, 'Join Acme');
  await inspect(colleague, 'Join Acme', 'mail invitation');
  await follow(colleague, 'View invitation');
  await colleague.waitForURL('/invitation?*');
  await inspect(colleague, 'Join Acme', 'invitation new user');
  await submit(colleague, 'Create account and accept', {
    'Your name': 'Colleague',
    Password: COLLEAGUE.password,
  });
  await inspect(colleague, 'You have joined Acme');

  await follow(colleague, 'Continue');
  await press(colleague, 'Sign in');
  expect(await runExample(colleague, 'Read the audit log')).toMatchObject({
    data: { organization: { name: 'Acme', auditLog: null } },
    errors: [{ message: expect.stringContaining('read:audit'), extensions: { code: 'FORBIDDEN' } }],
  });
  expect(await shownPermissions(colleague)).not.toContain('read:audit');

  expect(await runExample(founder, 'Change roles')).toEqual({
    data: { setMemberRoles: { user: { email: COLLEAGUE.email }, roles: [{ name: 'admin' }] } },
  });
  const allowed = await runExample(colleague, 'Read the audit log');
  expect(allowed.errors).toBeUndefined();
  expect(allowed.data.organization.auditLog.nodes).toHaveLength(5);
  expect(await shownPermissions(colleague)).toContain('read:audit');

  await press(colleague, 'Sign out');
  await inspect(colleague, 'Sign out?');
  await press(colleague, 'Sign out');
  await seeHeading(colleague, 'Playground');
  await press(colleague, 'Sign in');
  await inspect(colleague, 'Sign in');
});
