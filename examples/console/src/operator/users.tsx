import { useQuery } from '@apollo/client/react';
import { Group } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { AccountRowFragment } from '../generated/graphql.ts';
import { Named, Picture, Status, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { useSearch } from '../ui/picker.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Loaded } from '../ui/states.tsx';
import { UserLink } from './links.tsx';

const AllUsers = graphql(`
  query AllUsers($search: String, $first: Int, $after: String, $last: Int, $before: String) {
    allUsers(search: $search, first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo {
        ...Page
      }
      nodes {
        ...AccountRow
      }
    }
  }
  fragment AccountRow on Account {
    id
    name
    email
    avatarUrl
    emailVerified
    isOperator
    suspendedAt
    createdAt
  }
`);

export const UserStatus = ({ user }: { user: AccountRowFragment }) => (
  <Group gap={4}>
    {user.suspendedAt ? (
      <Status color="danger">Suspended</Status>
    ) : (
      <Status color="accent">Active</Status>
    )}
    {!user.emailVerified && <Status color="muted">Unverified</Status>}
    {user.isOperator && <Status color="muted">Operator</Status>}
  </Group>
);

export function UsersScreen() {
  const search = useSearch();
  const paging = usePaging({ search: search.text });
  const query = useQuery(AllUsers, { variables: paging.variables });
  return (
    <Page title="Users" description="Everyone who has an account.">
      <Group>
        <SearchBox hint="Name, address or ID" search={search} />
      </Group>
      <Loaded query={query}>
        {({ allUsers }) => (
          <List
            of={allUsers}
            paging={paging}
            empty="No user matches."
            columns={{
              User: (user) => (
                <Named
                  name={<UserLink {...user} />}
                  detail={user.email}
                  picture={<Picture name={user.name} url={user.avatarUrl} />}
                />
              ),
              Status: (user) => <UserStatus user={user} />,
              Created: ({ createdAt }) => <When at={createdAt} />,
            }}
          />
        )}
      </Loaded>
    </Page>
  );
}
