import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1';

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`Put one of ${NAMES.join(', ')} on PATH, or set CHROMIUM_PATH.`);
  return found;
}

/**
 * Returns a function that opens a page in a profile of its own. A test fails if any of its pages
 * asks another origin for something, breaks its content security policy, or throws.
 * `site` is a second server, with a `url` of its own, that the pages may also ask.
 */
export function useChromium(app, { site = undefined } = {}) {
  let browser;
  const faults = [];

  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-quic', LOOPBACK_ONLY],
    });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  const isForeign = (url) => ![app, site].some((own) => own && url.host === new URL(own.url).host);
  const noteForeign = (url) => faults.push(`Request to ${url}`);

  return async function openPage(path) {
    const context = await browser.newContext({ baseURL: app.url });
    // Not by a route: with one, Playwright answers CORS preflights itself, and turns the cache off.
    context.on('request', (request) => {
      if (isForeign(new URL(request.url()))) noteForeign(request.url());
    });
    await context.routeWebSocket(isForeign, (socket) => noteForeign(socket.url()));
    context.on('weberror', (thrown) => faults.push(`Uncaught ${thrown.error().stack}`));
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
    });
    const page = await context.newPage();
    await page.goto(path);
    return page;
  };
}
