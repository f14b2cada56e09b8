import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import { useOrganization, type Role } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, PermissionNames, Status } from '../ui/display.tsx';
import { Choices, Field } from '../ui/form.tsx';
import { List } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

const Permissions = graphql(`
  query Permissions {
    permissions {
      name
      description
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
  const { roles, can, mayGive } = useOrganization();
  const open = useOpenDialog();
  const [remove] = useMutation(Delete);

  const askToDelete = ({ id, name }: Role) =>
    open(
      <FormDialog
        title={`Delete ${name}?`}
        submit="Delete role"
        done="Role deleted."
        isDanger
        onSubmit={() => remove({ variables: { id } })}
      >
        Its holders lose it at once. Invitations that they could then no longer send are revoked.
      </FormDialog>,
    );

  return (
    <Page
      title="Roles"
      description="Members and machine clients hold every permission of their roles."
      action={can('manage:roles') && <Button onClick={() => open(<RoleDialog />)}>New role</Button>}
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
            can('manage:roles') && !role.isTemplate && mayGive(role)
              ? [
                  { label: 'Edit', run: () => open(<RoleDialog role={role} />) },
                  { label: 'Delete', isDanger: true, run: () => askToDelete(role) },
                ]
              : [],
        }}
      />
    </Page>
  );
}

function RoleDialog({ role }: { role?: Role }) {
  const { can } = useOrganization();
  const query = useQuery(Permissions);
  const [create] = useMutation(Create);
  const [update] = useMutation(Update);
  return (
    <FormDialog
      title={role ? `Edit ${role.name}` : 'New role'}
      submit="Save role"
      done="Role saved."
      isWaiting={!query.data}
      onSubmit={({ text, optional, list }) => {
        const input = {
          name: text('name'),
          description: optional('description'),
          permissions: list('permissions'),
        };
        return role
          ? update({ variables: { id: role.id, input } })
          : create({ variables: { input } });
      }}
    >
      <Field name="name" label="Name" defaultValue={role?.name} data-autofocus />
      <Field name="description" label="Description" defaultValue={role?.description ?? ''} />
      <Loaded query={query}>
        {({ permissions }) => (
          <Choices
            name="permissions"
            label="Permissions"
            defaultValue={role?.permissions}
            options={permissions
              .filter(({ name }) => can(name))
              .map(({ name, description }) => ({ value: name, description }))}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
