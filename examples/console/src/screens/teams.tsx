import { useMutation, useQuery } from '@apollo/client/react';
import { Button, TextInput } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { TeamRowFragment as Team } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, RoleTags } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { useSearch } from '../ui/picker.tsx';
import { Loaded, Problem } from '../ui/states.tsx';
import { MembersDialog } from './teams/members-dialog.tsx';
import { EditDialog, NewDialog } from './teams/team-dialogs.tsx';

graphql(`
  fragment TeamsOfMember on Member {
    teams {
      id
      name
      roles {
        id
      }
    }
  }
`);
const Teams = graphql(`
  query Teams($search: String, $first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      teams(search: $search, first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          ...TeamRow
        }
      }
    }
  }
  fragment TeamRow on Team {
    id
    name
    description
    roles {
      id
      name
    }
    members(first: 1) {
      totalCount
    }
  }
`);
const Delete = graphql(`
  mutation DeleteTeam($id: ID!) {
    deleteTeam(id: $id)
  }
`);

export default function TeamsScreen() {
  const { can, mayManage, isInTeam } = useOrganization();
  const open = useOpenDialog();
  const search = useSearch();
  const paging = usePaging({ search: search.text });
  const query = useQuery(Teams, { variables: paging.variables });
  const [remove] = useMutation(Delete);

  const askToDelete = (team: Team) =>
    open(
      <FormDialog
        title={`Delete ${team.name}?`}
        submit="Delete team"
        done="Team deleted."
        isDanger
        onSubmit={() => remove({ variables: { id: team.id } })}
      >
        Its members lose its roles, and what is shared with it. They stay in the organization.
        {isInTeam(team) && <Problem>You are in this team, so you lose these too.</Problem>}
      </FormDialog>,
    );

  function actions(team: Team) {
    const mayChange = can('manage:members') && mayManage(team);
    return [
      { label: 'Members', run: () => open(<MembersDialog team={team} />) },
      mayChange && { label: 'Edit', run: () => open(<EditDialog team={team} />) },
      mayChange && { label: 'Delete', isDanger: true, run: () => askToDelete(team) },
    ];
  }

  return (
    <Page
      title="Teams"
      description="A team's members hold its roles, and see what is shared with it."
      action={
        can('manage:members') && <Button onClick={() => open(<NewDialog />)}>New team</Button>
      }
    >
      <TextInput
        type="search"
        maxLength={254}
        aria-label="Search"
        placeholder="Search by name"
        value={search.typed}
        onChange={(event) => search.setTyped(event.target.value)}
      />
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.teams}
            paging={paging}
            empty={search.text ? 'No team matches.' : 'There are no teams.'}
            columns={{
              Team: (team) => (
                <Named
                  name={isInTeam(team) ? `${team.name} (your team)` : team.name}
                  detail={team.description}
                />
              ),
              Roles: ({ roles }) => <RoleTags roles={roles} />,
              Members: ({ members }) => members?.totalCount.toLocaleString(),
            }}
            menu={{ name: ({ name }) => name, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}
