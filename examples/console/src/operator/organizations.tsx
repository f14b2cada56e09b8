import { useQuery } from '@apollo/client/react';
import { Group } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import { Named, Picture, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { useSearch } from '../ui/picker.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Loaded } from '../ui/states.tsx';
import { OrganizationLink } from './links.tsx';
import { StateBadge } from './organization/state.tsx';

const All = graphql(`
  query AllOrganizations(
    $search: String
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    allOrganizations(search: $search, first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo {
        ...Page
      }
      nodes {
        id
        name
        slug
        logoUrl
        suspendedAt
        createdAt
      }
    }
  }
`);
const AllDeleted = graphql(`
  query AllDeletedOrganizations(
    $search: String
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    allDeletedOrganizations(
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
        id
        name
        slug
        restorableUntil
      }
    }
  }
`);

export function OrganizationsScreen() {
  const search = useSearch();
  const paging = usePaging({ search: search.text });
  const query = useQuery(All, { variables: paging.variables });
  return (
    <Page
      title="All organizations"
      description="One that is held shows only on the pages of its members."
    >
      <Group>
        <SearchBox hint="Name, slug, ID or a member’s address" search={search} />
      </Group>
      <Loaded query={query}>
        {({ allOrganizations }) => (
          <List
            of={allOrganizations}
            paging={paging}
            empty="No organization matches. A member’s address must be whole."
            columns={{
              Organization: (it) => (
                <Named
                  name={<OrganizationLink {...it} />}
                  detail={it.slug}
                  picture={<Picture name={it.name} url={it.logoUrl} />}
                />
              ),
              Status: (it) => <StateBadge state={it.suspendedAt ? 'SUSPENDED' : 'OPEN'} />,
              Created: ({ createdAt }) => <When at={createdAt} />,
            }}
          />
        )}
      </Loaded>
      <Deleted search={search.text} />
    </Page>
  );
}

function Deleted({ search }: { search: string | null }) {
  const paging = usePaging({ search });
  const query = useQuery(AllDeleted, { variables: paging.variables });
  const found = (query.data ?? query.previousData)?.allDeletedOrganizations;
  if (!found?.totalCount && !query.error) return null;
  return (
    <Section title="Deleted" description="These can still be restored." isWide>
      <Loaded query={query}>
        {() => (
          <List
            of={found}
            paging={paging}
            empty="None matches."
            columns={{
              Organization: (it) => <Named name={<OrganizationLink {...it} />} detail={it.slug} />,
              'Kept until': ({ restorableUntil }) => <When at={restorableUntil} withTime />,
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
