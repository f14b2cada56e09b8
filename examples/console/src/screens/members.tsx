import { useMutation, useQuery } from '@apollo/client/react';
import { Group, NativeSelect, TextInput } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../generated/gql.ts';
import type { MemberRowFragment as Member } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { RoleTags, Tags, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { MemberName } from '../ui/member-name.tsx';
import { Page } from '../ui/page.tsx';
import { useSearch } from '../ui/picker.tsx';
import { RoleChoices } from '../ui/role-choices.tsx';
import { StakeDialog } from '../ui/stake-dialog.tsx';
import { Loaded, Problem } from '../ui/states.tsx';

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
    ...MemberName
    createdAt
    roles {
      id
      name
    }
    ...TeamsOfMember
  }
`);
const SetRoles = graphql(`
  mutation SetMemberRoles($memberId: ID!, $roleIds: [ID!]!) {
    setMemberRoles(memberId: $memberId, roleIds: $roleIds) {
      id
    }
  }
`);
const SetGuest = graphql(`
  mutation SetMemberGuest($memberId: ID!, $isGuest: Boolean!) {
    setMemberGuest(memberId: $memberId, isGuest: $isGuest) {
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
  const { name, roles, viewerMember, isGuest, can, mayManage, templateRole } = useOrganization();
  const open = useOpenDialog();
  const search = useSearch();
  const [roleId, setRoleId] = useState('');
  const [order, setOrder] = useState<Order>('Name, A to Z');
  const paging = usePaging({ search: search.text, roleId: roleId || null, ...ORDERS[order] });
  const query = useQuery(Members, { variables: paging.variables });
  const isOwner = (member: Pick<Member, 'roles'> | null) =>
    !!member?.roles.some(({ id }) => id === templateRole('owner')?.id);

  function actions(member: Member) {
    if (!can('manage:members') || !mayManage(member)) return [];
    const isOther = member.id !== viewerMember?.id;
    return [
      { label: 'Change roles', run: () => open(<RolesDialog member={member} />) },
      isOther &&
        !isOwner(member) && {
          label: member.isGuest ? 'Make a full member' : 'Make a guest',
          run: () => open(<GuestDialog member={member} />),
        },
      isOther &&
        !member.isGuest &&
        isOwner(viewerMember) && {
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
          value={search.typed}
          onChange={(event) => search.setTyped(event.target.value)}
        />
        {!isGuest && (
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
        )}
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
              Member: (member) => <MemberName member={member} />,
              Roles: ({ roles }) => <RoleTags roles={roles} />,
              Teams: ({ teams }) => <Tags names={teams.map(({ name }) => name)} max={2} />,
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
  const isSelf = member.id === useOrganization().viewerMember?.id;
  return (
    <StakeDialog
      title={`Change the roles of ${member.user.name}`}
      submit="Save roles"
      done="Roles saved."
      memberId={member.id}
      roleIds={roleIds}
      onSubmit={() => setRoles({ variables: { memberId: member.id, roleIds } })}
    >
      <RoleChoices withoutOwner={member.isGuest} defaultValue={roleIds} onChange={setRoleIds} />
      {isSelf && member.roles.some(({ id }) => !roleIds.includes(id)) && (
        <Problem>
          You are giving up a role of your own, and may not be able to take it back.
        </Problem>
      )}
    </StakeDialog>
  );
}

function GuestDialog({ member: { id, isGuest, user } }: { member: Member }) {
  const [setGuest] = useMutation(SetGuest, { variables: { memberId: id, isGuest: !isGuest } });
  return isGuest ? (
    <FormDialog
      title={`Make ${user.name} a full member?`}
      submit="Make a full member"
      done="They are now a full member."
      onSubmit={() => setGuest()}
    >
      They then see everything that is not restricted, and hold all that their roles give.
    </FormDialog>
  ) : (
    <StakeDialog
      title={`Make ${user.name} a guest?`}
      submit="Make a guest"
      done="They are now a guest."
      memberId={id}
      onSubmit={() => setGuest()}
    >
      Of what can be shared, they then see only what is shared with them. They can administer
      nothing, whatever their roles.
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
