import { useQuery } from '@apollo/client/react';
import { Button, TextInput } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { TeamRowFragment as Team } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { useOpenDialog } from '../ui/dialog.tsx';
import { Named, RoleTags } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { useSearch } from '../ui/picker.tsx';
import { Loaded } from '../ui/states.tsx';
import { MembersDialog } from './teams/members-dialog.tsx';
import { DeleteDialog, EditDialog, NewDialog } from './teams/team-dialogs.tsx';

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

export default function TeamsScreen() {
  const { canChangeAccess, mayManage, isInTeam } = useOrganization();
  const open = useOpenDialog();
  const search = useSearch();
  const paging = usePaging({ search: search.text });
  const query = useQuery(Teams, { variables: paging.variables });

  function actions(team: Team) {
    const mayChange = canChangeAccess('manage:members') && mayManage(team);
    return [
      { label: 'Members', onlyShows: true, run: () => open(<MembersDialog team={team} />) },
      mayChange && { label: 'Edit', run: () => open(<EditDialog team={team} />) },
      mayChange && {
        label: 'Delete',
        isDanger: true,
        run: () => open(<DeleteDialog team={team} />),
      },
    ];
  }

  return (
    <Page
      title="Teams"
      description="A team's members hold its roles, and see what is shared with it."
      action={
        canChangeAccess('manage:members') && (
          <Button onClick={() => open(<NewDialog />)}>New team</Button>
        )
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
