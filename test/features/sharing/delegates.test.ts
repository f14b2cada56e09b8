import { useApp } from '../../support/app.ts';
import { describeEachKind } from '../../support/delegate-kinds.ts';
import { createOrganization } from '../../support/fixtures.ts';
import {
  codeOf,
  createProject,
  namesFor,
  RENAME,
  SET_GUEST,
  share,
  UNSHARE,
} from './operations.ts';

const app = useApp();

describeEachKind(({ make }) => {
  test("has its member's shares at their level, and as a guest's nothing else", async () => {
    const acme = await createOrganization(app, { ada: ['member'] });
    const { owner, ada } = acme;
    await createProject(owner.api, 'Open', false);
    const id = await createProject(owner.api, 'Secret');
    const { api } = await make(app, ada, acme, ['read:projects', 'write:projects']);
    expect(await namesFor(api)).toEqual(['Open']);
    const shareId = await share(owner.api, id, ada);
    expect((await namesFor(api)).sort()).toEqual(['Open', 'Secret']);
    expect(await codeOf(api, RENAME, { id })).toBe('FORBIDDEN');
    await owner.api.request(SET_GUEST, { memberId: ada.memberId });
    expect(await namesFor(api)).toEqual(['Secret']);
    await owner.api.request(UNSHARE, { id, shareId });
    expect(await namesFor(api)).toEqual([]);
  });

  test("of an owner sees others' restricted rows only if it was given manage:restricted", async () => {
    const acme = await createOrganization(app, { ada: ['member'] });
    await createProject(acme.ada.api, 'Secret');
    const seenWith = async (...more) =>
      namesFor((await make(app, acme.owner, acme, ['read:projects', ...more])).api);
    expect([await seenWith(), await seenWith('manage:restricted')]).toEqual([[], ['Secret']]);
  });
});
