import { join } from 'node:path';
import axe from 'axe-core';
import { eventually } from '../../support/eventually.ts';

const SCREENS = { phone: { width: 360, height: 640 }, desktop: { width: 1360, height: 860 } };

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();
export const seeHeading = (page, name) => page.getByRole('heading', { name }).waitFor();

/** Fills in the fields by their labels, and presses the button. */
export async function submit(page, button, fields) {
  for (const [label, value] of Object.entries(fields)) {
    await page.getByLabel(label, { exact: true }).fill(value);
  }
  await press(page, button);
}

/** Waits in the mailbox for the newest such mail, and opens it as it was sent. */
export async function openMail(page, to, subject) {
  const mail = page.getByRole('listitem').filter({ hasText: to }).filter({ hasText: subject });
  await eventually(async () => {
    await page.goto('/dev/mail');
    expect(await mail.count()).toBeGreaterThan(0);
  });
  await follow(mail.first(), 'View as sent');
}

/**
 * Waits for the heading. Then, in light and dark, on a phone and a desktop, the page must fit the
 * screen and pass axe. With SCREENSHOTS set to a folder, a picture of each is saved there.
 */
export async function inspect(page, heading, name = heading) {
  await seeHeading(page, heading);
  await page.waitForLoadState();
  await page.evaluate(axe.source);
  for (const [screen, size] of Object.entries(SCREENS)) {
    for (const colorScheme of ['dark', 'light']) {
      await page.setViewportSize(size);
      await page.emulateMedia({ colorScheme });
      const view = `${name} ${screen} ${colorScheme}`.toLowerCase().replace(/\W+/g, '-');
      if (process.env.SCREENSHOTS) {
        const path = join(process.env.SCREENSHOTS, `${view}.png`);
        await page.screenshot({ path, fullPage: true, caret: 'initial' });
      }
      const found = await page.evaluate(examine, colorScheme);
      expect({ view, ...found }).toEqual({ view, violations: [], overflows: false });
    }
  }
}

/** Runs in the page. GraphiQL's own markup is not ours to mend. */
async function examine(colorScheme) {
  const { axe, document, innerWidth } = globalThis;
  const options = {
    preload: false,
    resultTypes: ['violations'],
    // The dark page differs from the light one only in its colours.
    ...(colorScheme === 'dark' && { runOnly: ['color-contrast', 'link-in-text-block'] }),
  };
  const { violations } = await axe.run({ exclude: '.graphiql-container' }, options);
  return {
    violations: violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    overflows: document.documentElement.scrollWidth > innerWidth,
  };
}
