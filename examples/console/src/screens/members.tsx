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
import { nameOf, useSearch } from '../ui/picker.tsx';
import { RoleChoices, useRoleChanges } from '../ui/role-choices.tsx';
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
const Owners = graphql(`
  query MemberOwners($roleId: ID) {
    organization {
      id
      members(roleId: $roleId, first: 2) {
        nodes {
          id
        }
      }
    }
  }
`);
const SetRoles = graphql(`
  mutation SetMemberRoles($memberId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {
    setMemberRoles(memberId: $memberId, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {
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

function useLastOwnerId() {
  const { templateRole, mayGive } = useOrganization();
  const role = templateRole('owner');
  const { data } = useQuery(Owners, {
    variables: { roleId: role?.id },
    skip: !role || !mayGive(role),
  });
  const owners = data?.organization.members?.nodes ?? [];
  return owners.length === 1 ? owners[0]?.id : undefined;
}

export default function MembersScreen() {
  const { name, roles, viewerMember, isGuest, canChangeAccess, mayManage, templateRole } =
    useOrganization();
  const open = useOpenDialog();
  const search = useSearch();
  const lastOwnerId = useLastOwnerId();
  const [chosenRoleId, setRoleId] = useState('');
  // The chosen role may have been deleted since.
  const roleId = roles.find(({ id }) => id === chosenRoleId)?.id ?? '';
  const [order, setOrder] = useState<Order>('Name, A to Z');
  const paging = usePaging({ search: search.text, roleId: roleId || null, ...ORDERS[order] });
  const query = useQuery(Members, { variables: paging.variables });
  const isOwner = (member: Pick<Member, 'roles'> | null) =>
    !!member?.roles.some(({ id }) => id === templateRole('owner')?.id);

  function actions(member: Member) {
    if (!canChangeAccess('manage:members') || !mayManage(member)) return [];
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
        isOwner(viewerMember) &&
        !!templateRole('admin') && {
          label: 'Transfer ownership',
          run: () => open(<TransferDialog member={member} />),
        },
      isOther &&
        member.id !== lastOwnerId && {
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
            menu={{ name: nameOf, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}

function RolesDialog({ member }: { member: Member }) {
  const { changes, choices } = useRoleChanges(member);
  const isLastOwner = useLastOwnerId() === member.id;
  const [setRoles] = useMutation(SetRoles);
  const isSelf = member.id === useOrganization().viewerMember?.id;
  return (
    <StakeDialog
      title={`Change the roles of ${nameOf(member)}`}
      submit="Save roles"
      done="Roles saved."
      memberId={member.id}
      changes={changes}
      onSubmit={() => setRoles({ variables: { memberId: member.id, ...changes } })}
    >
      <RoleChoices withoutOwner={member.isGuest} isLastOwner={isLastOwner} {...choices} />
      {isSelf && changes.removeRoleIds && (
        <Problem>
          You are giving up a role of your own, and may not be able to take it back.
        </Problem>
      )}
    </StakeDialog>
  );
}

function GuestDialog({ member }: { member: Member }) {
  const { id, isGuest } = member;
  const [setGuest] = useMutation(SetGuest, { variables: { memberId: id, isGuest: !isGuest } });
  return isGuest ? (
    <FormDialog
      title={`Make ${nameOf(member)} a full member?`}
      submit="Make a full member"
      done="They are now a full member."
      onSubmit={() => setGuest()}
    >
      They then see everything that is not restricted, and hold all that their roles give.
    </FormDialog>
  ) : (
    <StakeDialog
      title={`Make ${nameOf(member)} a guest?`}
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
  const { viewerMember, templateRole } = useOrganization();
  const [transfer] = useMutation(Transfer);
  // As the API does it: admin takes the place of owner and member, and other roles stay.
  const idsOf = (...names: string[]) => names.flatMap((name) => templateRole(name)?.id ?? []);
  return (
    <StakeDialog
      title={`Transfer ownership to ${nameOf(member)}?`}
      submit="Transfer ownership"
      done="Ownership transferred."
      isDanger
      memberId={viewerMember?.id ?? ''}
      changes={{ addRoleIds: idsOf('admin'), removeRoleIds: idsOf('owner', 'member') }}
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
      title={`Remove ${nameOf(member)}?`}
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
