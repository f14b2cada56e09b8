import { useApp } from '../../support/app.ts';
import { describeEachKind, permissionsOf } from '../../support/delegate-kinds.ts';
import { createOrganization } from '../../support/fixtures.ts';

const app = useApp();

describeEachKind(({ make }) => {
  test("holds a team's permission while its member is in the team", async () => {
    const acme = await createOrganization(app, { ada: [] });
    const { owner, ada, roleIds } = acme;
    const { createTeam } = await owner.api.request(
      'mutation ($id: ID!) { createTeam(input: { name: "Finance", roleIds: [$id] }) { id } }',
      { id: roleIds.billing },
    );
    const change = (mutation) =>
      owner.api.request(
        `mutation ($id: ID!, $memberId: ID!) { ${mutation}(teamId: $id, memberIds: [$memberId]) { id } }`,
        { id: createTeam.id, memberId: ada.memberId },
      );
    await change('addTeamMembers');
    ada.api = await ada.session.organization(acme.id);
    const delegate = await make(app, ada, acme, ['manage:billing']);
    expect(await permissionsOf(delegate)).toEqual(['manage:billing']);
    await change('removeTeamMembers');
    expect(await permissionsOf(delegate)).toEqual([]);
  });
});
