import { useMutation } from '@apollo/client/react';
import { Checkbox } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { TeamRowFragment as Team } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { FormDialog } from '../../ui/dialog.tsx';
import { changedFrom, Field } from '../../ui/form.tsx';
import { MemberPicker } from '../../ui/picker.tsx';
import { RoleChoices, useRoleChanges } from '../../ui/role-choices.tsx';
import { Problem } from '../../ui/states.tsx';
import { useTeamStake } from './team-stake.ts';

const Create = graphql(`
  mutation CreateTeam($input: CreateTeamInput!) {
    createTeam(input: $input) {
      id
    }
  }
`);
const Update = graphql(`
  mutation UpdateTeam($id: ID!, $input: UpdateTeamInput!) {
    updateTeam(id: $id, input: $input) {
      id
    }
  }
`);
const Delete = graphql(`
  mutation DeleteTeam($id: ID!) {
    deleteTeam(id: $id)
  }
`);

export function NewDialog() {
  const { can, viewerMember } = useOrganization();
  const [create] = useMutation(Create);
  const joinerId = can('manage:restricted') ? undefined : viewerMember?.id;
  return (
    <FormDialog
      title="New team"
      submit="Create team"
      done="Team created."
      onSubmit={({ text, optional, list }) => {
        const input = {
          name: text('name'),
          description: optional('description'),
          roleIds: list('roleIds'),
          memberIds: list('memberIds'),
        };
        return create({ variables: { input } });
      }}
    >
      <Field name="name" label="Name" data-autofocus />
      <Field name="description" label="Description" />
      <RoleChoices withoutOwner />
      <MemberPicker label="First members" taken={[joinerId]} />
      {joinerId && (
        <Checkbox
          name="memberIds"
          value={joinerId}
          label="Join this team"
          description="Unless you are in it, you cannot add anyone later, not even yourself."
          defaultChecked
        />
      )}
    </FormDialog>
  );
}

export function EditDialog({ team }: { team: Team }) {
  const { id } = team;
  const { isInTeam } = useOrganization();
  const [update] = useMutation(Update);
  const { changes, choices } = useRoleChanges(team);
  const { isWaiting, warning } = useTeamStake(id, changes);
  return (
    <FormDialog
      title={`Edit ${team.name}`}
      submit="Save team"
      done="Team saved."
      isWaiting={isWaiting}
      onSubmit={({ text, optional }) => {
        const fields = { name: text('name'), description: optional('description') };
        const input = { ...changedFrom(team, fields), ...changes };
        return update({ variables: { id, input } });
      }}
    >
      <Field name="name" label="Name" defaultValue={team.name} data-autofocus />
      <Field name="description" label="Description" defaultValue={team.description ?? ''} />
      <RoleChoices withoutOwner {...choices} />
      {isInTeam(team) && changes.removeRoleIds && (
        <Problem>You are in this team, so you lose what only these roles gave you.</Problem>
      )}
      {warning}
    </FormDialog>
  );
}

export function DeleteDialog({ team }: { team: Team }) {
  const { isInTeam } = useOrganization();
  const [remove] = useMutation(Delete);
  const { isWaiting, warning } = useTeamStake(team.id);
  return (
    <FormDialog
      title={`Delete ${team.name}?`}
      submit="Delete team"
      done="Team deleted."
      isDanger
      isWaiting={isWaiting}
      onSubmit={() => remove({ variables: { id: team.id } })}
    >
      Its members lose its roles, and what is shared with it. They stay in the organization.
      {isInTeam(team) && <Problem>You are in this team, so you lose these too.</Problem>}
      {warning}
    </FormDialog>
  );
}
