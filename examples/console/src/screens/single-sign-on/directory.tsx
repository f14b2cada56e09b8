import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Group, Text } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { DirectoryTokenFragment, GroupRowFragment } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { Copyable } from '../../ui/copyable.tsx';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Fact, Named, RoleTags } from '../../ui/display.tsx';
import { listChanges } from '../../ui/form.tsx';
import { List, usePaging } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { Changing } from '../../ui/read-only.tsx';
import { RoleChoices } from '../../ui/role-choices.tsx';
import { SecretDialog } from '../../ui/secret.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Duplicates } from './duplicates.tsx';

const WithGroups = graphql(`
  query Directory($first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      directory {
        id
        baseUrl
        roles {
          id
          name
        }
        groups(first: $first, after: $after, last: $last, before: $before) {
          totalCount
          pageInfo {
            ...Page
          }
          nodes {
            ...GroupRow
          }
        }
      }
    }
  }
  fragment GroupRow on DirectoryGroup {
    id
    name
    pendingMemberCount
    roles {
      id
      name
    }
  }
`);
const Create = graphql(`
  mutation CreateDirectory($roleIds: [ID!]!) {
    createDirectory(roleIds: $roleIds) {
      ...DirectoryToken
    }
  }
  fragment DirectoryToken on DirectoryCredentials {
    token
    directory {
      id
      baseUrl
    }
  }
`);
const Rotate = graphql(`
  mutation RotateDirectoryToken {
    rotateDirectoryToken {
      ...DirectoryToken
    }
  }
`);
const SetRoles = graphql(`
  mutation SetDirectoryRoles($addRoleIds: [ID!], $removeRoleIds: [ID!]) {
    setDirectoryRoles(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {
      id
    }
  }
`);
const SetGroupRoles = graphql(`
  mutation SetDirectoryGroupRoles($groupId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {
    setDirectoryGroupRoles(
      groupId: $groupId
      addRoleIds: $addRoleIds
      removeRoleIds: $removeRoleIds
    ) {
      id
    }
  }
`);
const Delete = graphql(`
  mutation DeleteDirectory {
    deleteDirectory
  }
`);

const idsOf = (roles: { id: string }[]) => roles.map(({ id }) => id);

export function Directory() {
  const { name: organization, viewerMember, mayGive, mayManage, templateRole } = useOrganization();
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(WithGroups, { variables: paging.variables });
  // A token has no business in the cache.
  const [create] = useMutation(Create, { fetchPolicy: 'no-cache' });
  const [rotate] = useMutation(Rotate, { fetchPolicy: 'no-cache' });
  const [setRoles] = useMutation(SetRoles);
  const [setGroupRoles] = useMutation(SetGroupRoles);
  const [remove] = useMutation(Delete);
  const usual = templateRole('member');

  const reveal = (answer?: DirectoryTokenFragment | null) =>
    answer &&
    open(<SecretDialog values={{ 'Base URL': answer.directory.baseUrl, Token: answer.token }} />);

  const askToCreate = () =>
    open(
      <FormDialog
        title="New directory"
        submit="Create directory"
        onSubmit={async ({ list }) => {
          const { data } = await create({ variables: { roleIds: list('roleIds') } });
          reveal(data?.createDirectory);
        }}
      >
        You get a token for your identity provider. It can give and take away only what you hold.
        <RoleChoices
          label="Roles of new members"
          defaultValue={usual && mayGive(usual) ? [usual.id] : []}
        />
      </FormDialog>,
    );

  const askForJoiningRoles = (roles: { id: string }[]) =>
    open(
      <FormDialog
        title="Roles of new members"
        submit="Save roles"
        done="Roles saved."
        onSubmit={({ list }) =>
          setRoles({ variables: listChanges('roleIds', idsOf(roles), list('roleIds')) })
        }
      >
        Those who have joined already keep theirs.
        <RoleChoices defaultValue={idsOf(roles)} />
      </FormDialog>,
    );

  const askToRotate = () =>
    open(
      <FormDialog
        title={`Replace the directory token of ${organization}?`}
        submit="Replace token"
        isDanger
        onSubmit={async () => reveal((await rotate()).data?.rotateDirectoryToken)}
      >
        The old one stops working at once. Your provider can add and remove nobody until it has the
        new one.
      </FormDialog>,
    );

  const askToDelete = () =>
    open(
      <FormDialog
        title={`Delete the directory of ${organization}?`}
        submit="Delete directory"
        done="Directory deleted."
        isDanger
        onSubmit={() => remove()}
      >
        Its token stops working at once, and its groups are deleted. Its users stay members, with
        the roles that they have, and your provider can no longer remove them.
      </FormDialog>,
    );

  const askForRoles = ({ id, name, roles }: GroupRowFragment) =>
    open(
      <FormDialog
        title={`Roles of ${name}`}
        submit="Save roles"
        done="Roles saved."
        onSubmit={({ list }) =>
          setGroupRoles({
            variables: { groupId: id, ...listChanges('roleIds', idsOf(roles), list('roleIds')) },
          })
        }
      >
        The group’s users lose roles at once. In a group of thousands, gaining one takes a moment.
        <RoleChoices defaultValue={idsOf(roles)} />
      </FormDialog>,
    );

  return (
    <Section
      title="Directory"
      description="Your identity provider adds and removes members, by SCIM 2.0."
      action={
        viewerMember &&
        query.data?.organization.directory === null && (
          <Button onClick={askToCreate}>New directory</Button>
        )
      }
      isWide
    >
      <Loaded query={query}>
        {({ organization: { directory } }) =>
          directory ? (
            <>
              <Copyable label="Base URL" value={directory.baseUrl} />
              <Fact label="New members get">
                <RoleTags roles={directory.roles} />
              </Fact>
              <List
                of={directory.groups}
                paging={paging}
                empty="Your provider has sent no groups yet. Once it has, you can give them roles."
                columns={{
                  Group: ({ name }) => <Named name={name} />,
                  Roles: ({ roles, pendingMemberCount }) => (
                    <>
                      <RoleTags roles={roles} />
                      {pendingMemberCount > 0 && (
                        <Text size="sm" role="status">
                          Still to be given to {pendingMemberCount.toLocaleString()} of its members
                        </Text>
                      )}
                    </>
                  ),
                }}
                menu={{
                  name: ({ name }) => name,
                  actions: (group) => [
                    !!viewerMember &&
                      mayManage(group) && { label: 'Change roles', run: () => askForRoles(group) },
                  ],
                }}
              />
              <Duplicates />
              {viewerMember && (
                <Group gap="xs">
                  <Changing>
                    {mayManage(directory) && (
                      <Button variant="default" onClick={() => askForJoiningRoles(directory.roles)}>
                        Set roles of new members
                      </Button>
                    )}
                    {/* Whoever has the token can join any group. */}
                    {[directory, ...(directory.groups?.nodes ?? [])].every(mayManage) && (
                      <Button variant="default" onClick={askToRotate}>
                        Replace token
                      </Button>
                    )}
                    <Button variant="light" color="danger" onClick={askToDelete}>
                      Delete
                    </Button>
                  </Changing>
                </Group>
              )}
            </>
          ) : (
            <Empty>There is no directory yet.</Empty>
          )
        }
      </Loaded>
    </Section>
  );
}
