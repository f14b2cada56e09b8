import { useApp } from '../../support/app.ts';
import {
  describeEachKind,
  NOT_FOR_DELEGATES,
  permissionsOf,
} from '../../support/delegate-kinds.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { refusalOf, takeExport } from './operations.ts';

const app = useApp();

describeEachKind(({ make, name }) => {
  test("takes no export, and is in its member's without its secret", async () => {
    const acme = await createOrganization(app);
    const { id, api } = await make(app, acme.owner, acme, await permissionsOf(acme.owner));
    expect(await refusalOf(app, api)).toMatchObject({ status: 403, ...NOT_FOR_DELEGATES });

    const { tables, text } = await takeExport(app, acme.owner.api);
    expect(tables.tenantry_delegates).toMatchObject([{ id, name }]);
    const [stored] = await app.sql('SELECT secret_hash FROM tenantry_delegates WHERE id = $1', [
      id,
    ]);
    expect(text).not.toContain(stored.secret_hash);
  });
});
