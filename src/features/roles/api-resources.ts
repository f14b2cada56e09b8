import { because, line, recordEvent, type Context, type Db } from '../../platform/index.ts';
import { isStorable } from '../../platform/input.ts';
import type { Config } from '../../platform/settings/parse-config.ts';
import { apiResourceCreated, apiResourceUpdated } from './events.ts';
import type { ApiResource } from './permission.types.ts';

/** RFC 8707 section 2. An API must not be able to pass for one of the issuer's own audiences. */
export const resourceIndicator = ({ graphqlUrl }: Config) =>
  line(255)
    .refine(
      (uri) => URL.canParse(uri) && !/[\s#]/.test(uri),
      because('INVALID_URL', 'must be an absolute URI without a fragment'),
    )
    .refine(
      (uri) => uri !== graphqlUrl && !/^urn:logto:/i.test(uri),
      because('RESERVED', 'is reserved'),
    );

/** Returns whether it is new. */
export async function insertApiResource(ctx: Context, indicator: string, name: string) {
  const inserted = await ctx.acrossTenants.firstRow(
    `INSERT INTO api_resources (indicator, name) VALUES ($1, $2)
     ON CONFLICT DO NOTHING RETURNING indicator`,
    [indicator, name],
  );
  const occurrence = { organizationId: null, targetId: indicator, changes: { name } };
  if (inserted) await recordEvent(ctx, apiResourceCreated, occurrence);
  return inserted !== undefined;
}

export async function renameApiResource(ctx: Context, indicator: string, name: string) {
  const updated = await ctx.acrossTenants.firstRow(
    'UPDATE api_resources SET name = $2 WHERE indicator = $1 AND name <> $2 RETURNING indicator',
    [indicator, name],
  );
  const occurrence = { organizationId: null, targetId: indicator, changes: { name } };
  if (updated) await recordEvent(ctx, apiResourceUpdated, occurrence);
}

export async function isRegisteredApi(db: Db, indicator: string): Promise<boolean> {
  const sql = 'SELECT FROM api_resources WHERE indicator = $1';
  return isStorable(indicator) && (await db.firstRow(sql, [indicator])) !== undefined;
}

export function listApiResources(db: Db): Promise<ApiResource[]> {
  return db.rows<ApiResource>('SELECT indicator, name FROM api_resources ORDER BY indicator');
}
