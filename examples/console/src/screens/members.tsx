import { useMutation, useQuery } from '@apollo/client/react';
import { Group, NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { graphql } from '../generated/gql.ts';
import type { MemberRowFragment as Member } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { useOpenDialog } from '../ui/dialog.tsx';
import { Named, Picture, RoleTags, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { RoleChoices } from '../ui/role-choices.tsx';
import { StakeDialog } from '../ui/stake-dialog.tsx';
import { Loaded } from '../ui/states.tsx';

const Members = graphql(`
  query Members(
    $search: String
    $roleId: ID
    $sort: MemberSort
    $direction: SortDirection
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    organization {
      id
      members(
        search: $search
        roleId: $roleId
        sort: $sort
        direction: $direction
        first: $first
        after: $after
        last: $last
        before: $before
      ) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          ...MemberRow
        }
      }
    }
  }
  fragment MemberRow on Member {
    id
    createdAt
    user {
      id
      name
      email
      avatarUrl
    }
    roles {
      id
      name
    }
  }
`);
const SetRoles = graphql(`
  mutation SetMemberRoles($memberId: ID!, $roleIds: [ID!]!) {
    setMemberRoles(memberId: $memberId, roleIds: $roleIds) {
      id
    }
  }
`);
const Transfer = graphql(`
  mutation TransferOwnership($memberId: ID!) {
    transferOwnership(memberId: $memberId) {
      id
    }
  }
`);
const Remove = graphql(`
  mutation RemoveMember($memberId: ID!) {
    removeMember(memberId: $memberId)
  }
`);

const ORDERS = {
  'Name, A to Z': { sort: 'NAME', direction: 'ASC' },
  'Name, Z to A': { sort: 'NAME', direction: 'DESC' },
  'Address, A to Z': { sort: 'EMAIL', direction: 'ASC' },
  'Address, Z to A': { sort: 'EMAIL', direction: 'DESC' },
  'Newest first': { sort: 'JOINED', direction: 'DESC' },
  'Oldest first': { sort: 'JOINED', direction: 'ASC' },
} as const;
type Order = keyof typeof ORDERS;

export default function MembersScreen() {
  const { name, roles, ownRoles, viewerMember, can, mayManage, templateRole } = useOrganization();
  const open = useOpenDialog();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), 250);
  const [roleId, setRoleId] = useState('');
  const [order, setOrder] = useState<Order>('Name, A to Z');
  const paging = usePaging({ search: search || null, roleId: roleId || null, ...ORDERS[order] });
  const query = useQuery(Members, { variables: paging.variables });
  const isOwner = ownRoles.some(({ id }) => id === templateRole('owner')?.id);

  function actions(member: Member) {
    if (!can('manage:members') || !mayManage(member)) return [];
    const isOther = member.id !== viewerMember?.id;
    return [
      { label: 'Change roles', run: () => open(<RolesDialog member={member} />) },
      isOther &&
        isOwner && {
          label: 'Transfer ownership',
          run: () => open(<TransferDialog member={member} />),
        },
      isOther && {
        label: 'Remove',
        isDanger: true,
        run: () => open(<RemoveDialog member={member} />),
      },
    ];
  }

  return (
    <Page title="Members" description={`The people in ${name}, and their roles.`}>
      <Group gap="sm">
        <TextInput
          type="search"
          maxLength={254}
          aria-label="Search"
          placeholder="Search by name or address"
          flex="4 1 16rem"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <NativeSelect
          aria-label="Role"
          flex="1 1 8rem"
          data={[
            { value: '', label: 'All roles' },
            ...roles.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          value={roleId}
          onChange={(event) => setRoleId(event.target.value)}
        />
        <NativeSelect
          aria-label="Order"
          flex="1 1 8rem"
          data={Object.keys(ORDERS)}
          value={order}
          onChange={(event) => setOrder(event.target.value as Order)}
        />
      </Group>
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.members}
            paging={paging}
            empty="No member matches."
            columns={{
              Member: ({ id, user }) => (
                <Named
                  name={id === viewerMember?.id ? `${user.name} (you)` : user.name}
                  detail={user.email}
                  picture={<Picture name={user.name} url={user.avatarUrl} />}
                />
              ),
              Roles: ({ roles }) => <RoleTags roles={roles} />,
              Joined: ({ createdAt }) => <When at={createdAt} />,
            }}
            menu={{ name: ({ user }) => user.name, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}

function RolesDialog({ member }: { member: Member }) {
  const [roleIds, setRoleIds] = useState(member.roles.map(({ id }) => id));
  const [setRoles] = useMutation(SetRoles);
  return (
    <StakeDialog
      title={`Change the roles of ${member.user.name}`}
      submit="Save roles"
      done="Roles saved."
      memberId={member.id}
      roleIds={roleIds}
      onSubmit={() => setRoles({ variables: { memberId: member.id, roleIds } })}
    >
      <RoleChoices defaultValue={roleIds} onChange={setRoleIds} />
    </StakeDialog>
  );
}

function TransferDialog({ member }: { member: Member }) {
  const { viewerMember, ownRoles, templateRole } = useOrganization();
  const [transfer] = useMutation(Transfer);
  // As the API does it: admin takes the place of these, and other roles stay.
  const ranks = ['owner', 'admin', 'member'].map((name) => templateRole(name)?.id);
  const kept = ownRoles.map(({ id }) => id).filter((id) => !ranks.includes(id));
  return (
    <StakeDialog
      title={`Transfer ownership to ${member.user.name}?`}
      submit="Transfer ownership"
      done="Ownership transferred."
      isDanger
      memberId={viewerMember?.id ?? ''}
      roleIds={kept.concat(templateRole('admin')?.id ?? [])}
      onSubmit={() => transfer({ variables: { memberId: member.id } })}
    >
      They become an owner, and you an admin. Only an owner can undo this.
    </StakeDialog>
  );
}

function RemoveDialog({ member }: { member: Member }) {
  const [remove] = useMutation(Remove);
  return (
    <StakeDialog
      title={`Remove ${member.user.name}?`}
      submit="Remove member"
      done="Member removed."
      isDanger
      memberId={member.id}
      onSubmit={() => remove({ variables: { memberId: member.id } })}
    >
      They lose access at once, and need a new invitation to come back.
    </StakeDialog>
  );
}
