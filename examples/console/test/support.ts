import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { useChromium } from '../../../test/browser/support/chromium.ts';
import { press, submit } from '../../../test/browser/support/pages.ts';
import { eventually } from '../../../test/support/eventually.ts';
import { useAppWithMail } from '../../../test/support/mail.ts';
import { useSite } from '../../../test/support/site.ts';

export * from '../../../test/browser/support/pages.ts';
export { createOrganization, createUser } from '../../../test/support/fixtures.ts';
export { eventually };

/** As long as a name can be, with nowhere to break it, and with markup that must stay text. */
export const LONG = '<b>Long</b>'.padEnd(100, 'g');

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** The built console on a server of its own, with a real API and Chromium. */
export function useConsole(env = {}) {
  const { app, mail } = useAppWithMail({ env });
  /** By path: what the console's server answers in place of the console. */
  const standIns = {};
  const site = useSite(async ({ url }) => {
    const { pathname } = new URL(url);
    if (standIns[pathname]) return standIns[pathname](new URL(url));
    const type = TYPES[extname(pathname)];
    const text = await readFile(
      join(process.env.CONSOLE_BUILD, type ? pathname : 'index.html'),
      'utf8',
    );
    const headers = { 'content-type': type ?? 'text/html', 'cache-control': 'max-age=600' };
    return new Response(text.replaceAll('http://api.invalid', app.url), { headers });
  });
  const openPage = useChromium(app, { site });

  beforeAll(() => {
    // On the API's host, Chromium needs no new process for each step of a sign-in.
    site.url = site.url.replace('127.0.0.1', 'localhost');
    const addresses = {
      redirectUris: [`${site.url}/callback`],
      postLogoutRedirectUris: [`${site.url}/`],
    };
    return app.import({ clients: [{ id: 'console', name: 'Console', type: 'spa', ...addresses }] });
  });

  /** `path` is the console's, unless it is a whole URL. */
  async function open(path) {
    const page = await openPage(new URL(path, site.url).href);
    page.context().setDefaultTimeout(15_000);
    // So that no picture or contrast is taken halfway through a transition.
    await page.emulateMedia({ reducedMotion: 'reduce' });
    return page;
  }

  /** `prepare` gets the page before the console has asked the API for anything. */
  async function openAs(user, path, prepare = undefined) {
    const page = await open(path);
    await prepare?.(page);
    await signIn(page, user);
    return page;
  }

  return { app, mail, site, standIns, open, openAs };
}

export async function signIn(page, { email, password }) {
  await press(page, 'Sign in');
  await submit(page, 'Sign in', { 'Email address': email, Password: password });
}

export const see = (scope, text) => scope.getByText(text).first().waitFor();
export const dialog = (page) => page.getByRole('dialog');
export const closed = (page) => dialog(page).waitFor({ state: 'detached' });
export const row = (scope, text) => scope.locator('tbody tr').filter({ hasText: text });
export const tick = (page, name) => page.getByRole('checkbox', { name, exact: true }).click();
export const pick = (page, name) => page.getByRole('menuitem', { name, exact: true }).click();

/** Chooses from the menu of the row that has this text. */
export async function act(page, text, action) {
  await row(page, text).first().getByRole('button').click();
  await pick(page, action);
}

/** Searches in the open dialog's picker, and takes the option that starts with this name. */
export async function choose(page, label, name) {
  await dialog(page).getByLabel(label, { exact: true }).pressSequentially(name);
  await page.getByRole('option', { name: new RegExp(`^${name}`) }).click();
}

/** Waits until the row's menu has these actions, and closes it. */
export async function seeActions(page, text, actions) {
  await row(page, text).getByRole('button').click();
  await seeTexts(page.getByRole('menuitem'), actions);
  await page.keyboard.press('Escape');
}

/** Fills in the open dialog, confirms it, and waits until it has closed. */
export async function confirm(page, button, fields = {}) {
  await submit(dialog(page), button, fields);
  await closed(page);
}

/** Waits until these are the texts of the elements. */
export const seeTexts = (locator, texts) =>
  eventually(async () => expect(await locator.allInnerTexts()).toEqual(texts), {
    timeoutMs: 15_000,
  });

/** The bold part of each row's first cell. */
export const names = (page) => page.locator('tbody td:first-child p:first-child');

/** The line below each of those. */
export const details = (page) => page.locator('tbody td:first-child p:nth-child(2)');

/** Waits until the input is marked as wrong, and returns what it holds and what describes it. */
export const wrongInput = (page, label) =>
  page
    .getByLabel(label, { exact: true })
    .and(page.locator('[aria-invalid=true]'))
    .evaluate((input) => ({
      value: input.value,
      error: input.ownerDocument.getElementById(`${input.id}-error`).textContent,
    }));

export const inviteAs = (member, email, roleIds) =>
  member.api.request(
    'mutation ($input: InviteMemberInput!) { inviteMember(input: $input) { id } }',
    { input: { email, roleIds } },
  );

export const setRoles = ({ owner }, { memberId }, roleIds) =>
  owner.api.request(
    'mutation ($memberId: ID!, $roleIds: [ID!]!) { setMemberRoles(memberId: $memberId, roleIds: $roleIds) { id } }',
    { memberId, roleIds },
  );

export const addMembers = async (app, { id, slug, name }, users, roles = ['member']) => {
  const members = users.map(({ email }) => ({ email, roles }));
  await app.import({ users, organizations: [{ id, slug, name, members }] });
};

/** Their names sort before those of the fixtures, so that those are not on the first page. */
export const addCrowd = (app, organization) =>
  addMembers(
    app,
    organization,
    Array.from({ length: 21 }, (_, n) => ({ name: `A${n + 10}`, email: `a${n}@example.com` })),
  );

export const createTeam = async ({ api }, input) =>
  (
    await api.request('mutation ($input: CreateTeamInput!) { createTeam(input: $input) { id } }', {
      input,
    })
  ).createTeam.id;

/** Takes a signed-in operator, who is at the operator's area, to the wider sign-in. */
export async function continueAsOperator(page) {
  await press(page, 'Continue as an operator');
  await page.getByRole('navigation', { name: 'Operator' }).waitFor();
}

export const section = (page, name) => page.getByRole('region', { name, exact: true });
