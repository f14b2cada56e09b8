import { useMutation, useQuery } from '@apollo/client/react';
import { Text } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import type { MemberNameFragment as Member } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { Dialog, StepDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Form } from '../../ui/form.tsx';
import { List, usePaging } from '../../ui/list.tsx';
import { MemberName } from '../../ui/member-name.tsx';
import { MemberPicker, nameOf } from '../../ui/picker.tsx';
import { Loaded, Problem } from '../../ui/states.tsx';
import { useTeamStake } from './team-stake.ts';

const TeamMembers = graphql(`
  query TeamMembers($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      team(id: $id) {
        id
        isKeptByDirectory
        roles {
          id
        }
        members(first: $first, after: $after, last: $last, before: $before) {
          totalCount
          pageInfo {
            ...Page
          }
          nodes {
            ...MemberName
          }
        }
      }
    }
  }
`);
const Add = graphql(`
  mutation AddTeamMembers($teamId: ID!, $memberIds: [ID!]!) {
    addTeamMembers(teamId: $teamId, memberIds: $memberIds) {
      id
    }
  }
`);
const Remove = graphql(`
  mutation RemoveTeamMembers($teamId: ID!, $memberIds: [ID!]!) {
    removeTeamMembers(teamId: $teamId, memberIds: $memberIds) {
      id
    }
  }
`);

type Team = { id: string; name: string };

export function MembersDialog(props: { team: Team }) {
  const { id, name } = props.team;
  const { canChangeAccess, mayManage } = useOrganization();
  const open = useOpenDialog();
  const paging = usePaging({ id });
  const query = useQuery(TeamMembers, { variables: paging.variables });

  return (
    <Dialog title={`Members of ${name}`}>
      <Loaded query={query}>
        {({ organization: { team } }) => {
          if (!team) return 'This team has been deleted.';
          // The field comes with an optional feature.
          const isKept = 'isKeptByDirectory' in team && !!team.isKeptByDirectory;
          const mayChange = canChangeAccess('manage:members') && mayManage(team) && !isKept;
          return (
            <>
              {isKept && "Your directory's group decides who is in this team."}
              {mayChange && <AddForm team={team} />}
              <List
                of={team.members}
                paging={paging}
                empty="Nobody is in this team."
                columns={{ Member: (member) => <MemberName member={member} /> }}
                menu={{
                  name: nameOf,
                  actions: (member) => [
                    mayChange && {
                      label: 'Remove',
                      isDanger: true,
                      run: () => open(<RemoveDialog team={props.team} member={member} />),
                    },
                  ],
                }}
              />
            </>
          );
        }}
      </Loaded>
    </Dialog>
  );
}

function RemoveDialog({ team, member }: { team: Team; member: Member }) {
  const { can, viewerMember } = useOrganization();
  const [remove] = useMutation(Remove);
  const { isWaiting, warning } = useTeamStake(team.id, { removeMemberIds: [member.id] });
  return (
    <StepDialog
      title={`Remove ${nameOf(member)} from ${team.name}?`}
      submit="Remove from team"
      done="Removed from the team."
      isDanger
      isWaiting={isWaiting}
      from={<MembersDialog team={team} />}
      onSubmit={() => remove({ variables: { teamId: team.id, memberIds: [member.id] } })}
    >
      {member.id === viewerMember?.id ? (
        <Problem>
          You lose its roles, and what is shared with it.
          {!can('manage:restricted') && ' You cannot add yourself again.'}
        </Problem>
      ) : (
        'They lose its roles, and what is shared with it.'
      )}
      {warning}
    </StepDialog>
  );
}

function AddForm({ team }: { team: { id: string } }) {
  const { can, isInTeam } = useOrganization();
  const [add] = useMutation(Add);
  // A new key empties the picker.
  const [round, setRound] = useState(0);
  if (!isInTeam(team) && !can('manage:restricted')) {
    return (
      <Text size="sm" c="dimmed">
        To add anyone, you must be in this team or have the permission manage:restricted.
      </Text>
    );
  }
  return (
    <Form
      submit="Add to team"
      done="Added to the team."
      onSubmit={async ({ list }) => {
        const memberIds = list('memberIds');
        if (memberIds.length === 0) throw new Error('Choose whom to add.');
        await add({ variables: { teamId: team.id, memberIds } });
        setRound(round + 1);
      }}
    >
      <MemberPicker key={round} label="Add members" />
    </Form>
  );
}
