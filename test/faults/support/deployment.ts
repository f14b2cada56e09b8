import { Teardown } from '../../../src/platform/runtime/teardown.ts';
import { widgets } from '../../../templates/widgets/index.ts';
import { APP_SECRET, startApp } from '../../support/app.ts';
import { createDatabase, createForkedDatabase } from '../../support/database.ts';
import { MailServer } from '../../support/mail.ts';
import { freePort } from '../../support/ports.ts';
import { useWorkspaces } from '../../support/process.ts';
import { WIDGETS_TABLE } from '../../support/widgets.ts';

/** A mail server that can keep a sender waiting, and so keep a job running. */
class SlowMailServer extends MailServer {
  /** How many senders have been kept waiting. */
  held = 0;

  /** Returns the function that lets the senders go on. */
  hold() {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    this.smtp.onRcptTo = (_address, _session, done) => {
      this.held += 1;
      void released.then(() => done());
    };
    return release;
  }
}

/** What is added to `teardown` is stopped after each test, once the test's instances have ended. */
export function useDeployments() {
  const teardown = new Teardown();
  const createWorkspace = useWorkspaces();
  afterEach(() => teardown.run());

  /** A database with widgets, and a mail server. `serve` starts a real process, which fixtures accept. */
  async function deploy(env = {}) {
    const mail = await new SlowMailServer().start();
    teardown.add(() => mail.stop());
    const PORT = String(await freePort());
    const settings = {
      APP_SECRET,
      RATE_LIMIT: 'off',
      SMTP_URL: mail.url,
      PUBLIC_URL: `http://localhost:${PORT}`,
      DATABASE_URL: env.DATABASE_URL ?? (await createDatabase()),
      ...env,
    };
    const directUrl = settings.DATABASE_DIRECT_URL ?? settings.DATABASE_URL;
    await createForkedDatabase(WIDGETS_TABLE, directUrl);
    // Fixtures are imported through an app in the test's own process, which runs no jobs.
    const importer = await startApp({
      env: { ...settings, DATABASE_URL: directUrl, WORKER: 'off' },
      extraFeatures: [widgets],
    });
    teardown.add(() => importer.stop());

    const workspace = createWorkspace('test/faults/support/main.ts');
    async function serve(more = {}) {
      const instance = await workspace.serve({ ...settings, PORT, ...more });
      const { config, sql } = importer;
      return Object.assign(instance, { config, sql, import: importer.import });
    }
    return { mail, serve };
  }
  return { deploy, createWorkspace, teardown };
}
