import { useQuery } from '@apollo/client/react';
import { Group } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import { GuestBadge, Named, Tags } from '../../ui/display.tsx';
import { List, usePaging } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { useSearch } from '../../ui/picker.tsx';
import { SearchBox } from '../../ui/search-box.tsx';
import { Loaded } from '../../ui/states.tsx';
import { UserLink } from '../links.tsx';
import { useViewAs } from './support.tsx';

const MembershipsOf = graphql(`
  query MembershipsOf(
    $id: ID!
    $search: String
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    membershipsOf(
      organizationId: $id
      search: $search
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
        id: memberId
        userId
        userName
        email
        isGuest
        roleNames
      }
    }
  }
`);

interface Props {
  id: string;
  /** Missing while the organization is deleted or held. */
  open?: { id: string; name: string; slug: string };
}

export function Members(props: Props) {
  const search = useSearch();
  const paging = usePaging({ id: props.id, search: search.text });
  const query = useQuery(MembershipsOf, { variables: paging.variables, fetchPolicy: 'no-cache' });
  const viewAs = useViewAs(props.open);
  return (
    <Section title="Members" isWide>
      {viewAs.whyNot}
      <Group>
        <SearchBox hint="Name or address" search={search} />
      </Group>
      <Loaded query={query}>
        {({ membershipsOf }) => (
          <List
            of={membershipsOf}
            paging={paging}
            empty="No member matches."
            columns={{
              Member: ({ userId, userName, email, isGuest }) => (
                <Named
                  name={<UserLink id={userId} name={userName} />}
                  badge={isGuest && <GuestBadge />}
                  detail={email}
                />
              ),
              Roles: ({ roleNames }) => <Tags names={roleNames} max={Infinity} />,
            }}
            menu={viewAs.menu}
          />
        )}
      </Loaded>
    </Section>
  );
}
