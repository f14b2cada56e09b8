import { eventually } from '../../support/eventually.ts';
import { press, seeHeading, submit } from './pages.ts';

/** From the playground's first page to its workspace. */
export async function signIn(page, { email, password }) {
  await press(page, 'Sign in');
  await submit(page, 'Sign in', { 'Email address': email, Password: password });
  await seeHeading(page, 'Account token');
}

export const chooseOrganization = (page, name) =>
  page.getByRole('combobox', { name: 'Organization' }).selectOption(name);

export async function startExample(page, title) {
  const opened = page.locator('[aria-current=true]', { hasText: title });
  if (!(await opened.isVisible())) await press(page, title);
  await opened.waitFor();
  await page.getByRole('button', { name: 'Execute query' }).click();
}

/** What GraphiQL shows as the result. Its editor draws only the lines in view, so it is asked. */
export async function shownAnswer(page) {
  const editor = page.locator('.result-window .CodeMirror');
  return JSON.parse(await editor.evaluate((element) => element.CodeMirror.getValue()));
}

export async function runExample(page, title) {
  await startExample(page, title);
  return eventually(() => shownAnswer(page));
}

export const shownPermissions = (page) =>
  page.getByRole('list', { name: 'Permissions' }).getByRole('listitem').allTextContents();
