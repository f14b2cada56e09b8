import { existsSync } from 'node:fs';
import { SetupError } from '../../src/platform/errors.ts';
import { isFork } from '../project.ts';
import { placesOf, PLATFORM, type Draft } from './draft.ts';
import type { Request } from './request.ts';

const SHARING = isFork ? 'src/features/sharing/index.ts' : 'tenantry/features/sharing';

/** Its line in the list of features. */
export const SHARING_LINE = `export { sharing } from '${SHARING.replace('src/features', '.')}';`;

/** Lets each row be restricted and shared. */
export function addSharing({ entity, index, tools, test }: Draft, { names }: Request): void {
  const { One, Many, one, words } = names;
  if (isFork && !existsSync(SHARING)) {
    throw new SetupError(`--shareable needs ${SHARING}, which this fork has deleted.`);
  }

  entity
    .import(PLATFORM, 'Shareable')
    .import(`${placesOf(names).folder}/permissions.ts`, `read${Many}, write${Many}`)
    .replace(
      'extends TenantEntity',
      `extends Shareable({ read: read${Many}, write: write${Many} })`,
    );

  tools.replace("createdAt'", "isRestricted createdAt'");
  index.import(SHARING, 'sharing').replace('entities:', 'needs: { sharing },\n$&');

  test.append(`test('restricted ${words} are there only for those with a share', async () => {
    const { owner, ada } = await createOrganization(app, { ada: ['member'] });
    const { id } = await create(owner.api, { ...SAMPLE, isRestricted: true });
    const change = { id, input: CHANGED };
    expect(await ada.api.request(FIND, { id })).toEqual({ ${one}: null });
    expect((await ada.api.request(LIST)).organization.${names.many}.totalCount).toBe(0);
    expect(await ada.api.refusal(UPDATE, change)).toMatchObject({ code: 'NOT_FOUND' });

    const share = \`mutation ($id: ID!, $input: ShareInput!) { share${One}(id: $id, input: $input) { id } }\`;
    await owner.api.request(share, { id, input: { memberId: ada.memberId, level: 'VIEW' } });
    expect(await ada.api.request(FIND, { id })).toEqual({ ${one}: SAMPLE });
    expect(await ada.api.refusal(UPDATE, change)).toMatchObject({ code: 'FORBIDDEN' });
  });`);
}

/** For a row that is shareable, or follows one. */
export function refuseIdleUpdates({ service }: Draft, { names: { one } }: Request): void {
  service.import(PLATFORM, 'requireShareLevel').replace(
    `if (!changes) return ${one};`,
    `if (!changes) {
      // The database asks for the level only when a row changes.
      await requireShareLevel(ctx, ${one}.id, 'EDIT');
      return ${one};
    }`,
  );
}
