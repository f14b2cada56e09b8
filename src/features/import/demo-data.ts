import type { Context } from '../../platform/index.ts';
import { packageFile } from '../../platform/runtime/package-files.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { readImportFile } from './import-file.ts';
import { importFormat, type ImportFile } from './import-format.ts';
import { importData } from './import.service.ts';

/** Fills an empty database with the demo tenants. Returns them if the database has them. */
export async function ensureDemoData(ctx: Context): Promise<ImportFile | undefined> {
  const data = await readImportFile(packageFile('examples/demo-tenants.json'));
  const demo = importFormat(ctx.platform.config).parse(data);
  const { isEmpty, hasDemo } = await ctx.acrossTenants.oneRow<Record<string, boolean>>(
    `SELECT
       NOT EXISTS (SELECT FROM users) AND NOT EXISTS (SELECT FROM clients) AS "isEmpty",
       (SELECT count(*) FROM clients WHERE id = ANY ($1)) = cardinality($1) AS "hasDemo"`,
    [demo.clients.map(({ id }) => id)],
  );
  if (isEmpty) {
    for (const tenants of [data, ...ctx.platform.catalogue.demoTenants]) {
      await importData(ctx, tenants);
    }
    for (const { id } of await ctx.acrossTenants.find(Organization, { order: { slug: 'ASC' } })) {
      for (const fill of ctx.platform.catalogue.demoData) await ctx.inOrganization(id, fill);
    }
  }
  return isEmpty || hasDemo ? demo : undefined;
}
