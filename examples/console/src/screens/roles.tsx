import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../generated/gql.ts';
import type { UpdateRoleInput } from '../generated/graphql.ts';
import { useOrganization, type Role } from '../organization.ts';
import { Dialog, FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, PermissionNames, Status } from '../ui/display.tsx';
import { changedFrom, Choices, Field, listChanges } from '../ui/form.tsx';
import { List } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { useStake } from '../ui/stake-dialog.tsx';
import { Loaded } from '../ui/states.tsx';

const Permissions = graphql(`
  query Permissions {
    permissions {
      name
      description
    }
  }
`);
const CustomRoles = graphql(`
  query CustomRoles {
    organization {
      id
      allowsCustomRoles
    }
  }
`);
const AtStake = graphql(`
  query RoleStake($id: ID!, $input: UpdateRoleInput) {
    organization {
      id
      role(id: $id) {
        id
        invitationsAtStake(input: $input, first: 5) {
          ...Stake
        }
      }
    }
  }
`);
const Create = graphql(`
  mutation CreateRole($input: CreateRoleInput!) {
    createRole(input: $input) {
      id
    }
  }
`);
const Update = graphql(`
  mutation UpdateRole($id: ID!, $input: UpdateRoleInput!) {
    updateRole(id: $id, input: $input) {
      id
    }
  }
`);
const Delete = graphql(`
  mutation DeleteRole($id: ID!) {
    deleteRole(id: $id)
  }
`);

export default function RolesScreen() {
  const { roles, canChangeAccess, mayGive } = useOrganization();
  const open = useOpenDialog();
  const mayDelete = canChangeAccess('manage:roles');
  const { data } = useQuery(CustomRoles, { skip: !mayDelete });
  const mayEdit = mayDelete && !!data?.organization.allowsCustomRoles;

  return (
    <Page
      title="Roles"
      description="Members and machine clients hold every permission of their roles."
      action={mayEdit && <Button onClick={() => open(<RoleDialog />)}>New role</Button>}
    >
      <List
        of={{ nodes: roles }}
        empty="There are no roles."
        columns={{
          Role: ({ name, description }) => <Named name={name} detail={description} />,
          Permissions: ({ permissions, apiPermissions }) => (
            <PermissionNames names={[...permissions, ...apiPermissions.map(({ name }) => name)]} />
          ),
          Kind: ({ isTemplate }) => (
            <Status color={isTemplate ? 'muted' : 'accent'}>
              {isTemplate ? 'Built in' : 'Custom'}
            </Status>
          ),
        }}
        menu={{
          name: ({ name }) => name,
          actions: (role) =>
            mayDelete && !role.isTemplate && mayGive(role)
              ? [
                  mayEdit && { label: 'Edit', run: () => open(<RoleDialog role={role} />) },
                  {
                    label: 'Delete',
                    isDanger: true,
                    run: () => open(<DeleteDialog role={role} />),
                  },
                ]
              : [],
        }}
      />
    </Page>
  );
}

/** Without `input`, for the role's deletion. */
const useRoleStake = (role: Role | undefined, input?: UpdateRoleInput) =>
  useStake(AtStake, {
    variables: { id: role?.id ?? '', input },
    find: ({ organization }) => organization.role,
    mayRevoke: !!role && (!input || Object.keys(input).length > 0),
  });

function DeleteDialog({ role }: { role: Role }) {
  const [remove] = useMutation(Delete);
  const { isWaiting, warning } = useRoleStake(role);
  return (
    <FormDialog
      title={`Delete ${role.name}?`}
      submit="Delete role"
      done="Role deleted."
      isDanger
      isWaiting={isWaiting}
      onSubmit={() => remove({ variables: { id: role.id } })}
    >
      Its holders lose it at once.
      {warning}
    </FormDialog>
  );
}

function RoleDialog({ role }: { role?: Role }) {
  const { roles, can } = useOrganization();
  const query = useQuery(Permissions);
  const [create] = useMutation(Create);
  const [update] = useMutation(Update);
  const shown = role?.permissions ?? [];
  const [ticked, setTicked] = useState(shown);
  // A permission that the user has lost meanwhile is no longer offered.
  const changes = listChanges('permissions', shown.filter(can), ticked.filter(can));
  const { isWaiting, warning } = useRoleStake(role, changes);
  const title = role ? `Edit ${role.name}` : 'New role';
  if (role && !roles.some(({ id }) => id === role.id))
    return <Dialog title={title}>This role has been deleted.</Dialog>;

  return (
    <FormDialog
      title={title}
      submit="Save role"
      done="Role saved."
      isWaiting={!query.data || isWaiting}
      onSubmit={({ text, optional, list }) => {
        const fields = { name: text('name'), description: optional('description') };
        return role
          ? update({
              variables: { id: role.id, input: { ...changedFrom(role, fields), ...changes } },
            })
          : create({ variables: { input: { ...fields, permissions: list('permissions') } } });
      }}
    >
      <Field name="name" label="Name" defaultValue={role?.name} data-autofocus />
      <Field name="description" label="Description" defaultValue={role?.description ?? ''} />
      <Loaded query={query}>
        {({ permissions }) => (
          <Choices
            name="permissions"
            label="Permissions"
            defaultValue={shown}
            onChange={setTicked}
            options={permissions
              .filter(({ name }) => can(name))
              .map(({ name, description }) => ({ value: name, description }))}
          />
        )}
      </Loaded>
      {warning}
    </FormDialog>
  );
}
