import { useApolloClient, useMutation } from '@apollo/client/react';
import { Checkbox } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import type { TeamRowFragment as Team } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { FormDialog } from '../../ui/dialog.tsx';
import { changedFrom, Field } from '../../ui/form.tsx';
import { MemberPicker } from '../../ui/picker.tsx';
import { RoleChoices } from '../../ui/role-choices.tsx';
import { Problem } from '../../ui/states.tsx';

const TeamRoles = graphql(`
  query TeamRoles($id: ID!) {
    organization {
      id
      team(id: $id) {
        id
        roles {
          id
        }
      }
    }
  }
`);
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
  const client = useApolloClient();
  const [update] = useMutation(Update);
  const shown = team.roles.map((role) => role.id);
  const [ticked, setTicked] = useState(shown);
  const added = ticked.filter((it) => !shown.includes(it));
  const removed = shown.filter((it) => !ticked.includes(it));

  /** The API replaces all roles, so the ticks are applied to those that the team has by now. */
  async function changedRoleIds() {
    if (added.length + removed.length === 0) return undefined;
    const { data } = await client.query({
      query: TeamRoles,
      variables: { id },
      fetchPolicy: 'no-cache',
    });
    const latest = data?.organization.team?.roles.map((role) => role.id) ?? [];
    return [...new Set([...latest, ...added])].filter((it) => !removed.includes(it));
  }

  return (
    <FormDialog
      title={`Edit ${team.name}`}
      submit="Save team"
      done="Team saved."
      onSubmit={async ({ text, optional }) => {
        const fields = { name: text('name'), description: optional('description') };
        const input = { ...changedFrom(team, fields), roleIds: await changedRoleIds() };
        return update({ variables: { id, input } });
      }}
    >
      <Field name="name" label="Name" defaultValue={team.name} data-autofocus />
      <Field name="description" label="Description" defaultValue={team.description ?? ''} />
      <RoleChoices withoutOwner defaultValue={shown} onChange={setTicked} />
      {isInTeam(team) && removed.length > 0 && (
        <Problem>You are in this team, so you lose what only these roles gave you.</Problem>
      )}
    </FormDialog>
  );
}
