import { useQuery } from '@apollo/client/react';
import { apiErrors } from '../api/errors.ts';
import { graphql } from '../generated/gql.ts';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Deleted, Held } from './organization/closed.tsx';
import { Members } from './organization/members.tsx';
import { PlanSection } from './organization/plan.tsx';
import { SupportGrants } from './organization/support.tsx';
import { Suspension } from './organization/suspension.tsx';
import { Quotas } from './quotas.tsx';

// One that is held is in neither list, and shows only through its members.
const OneOrganization = graphql(`
  query OneOrganization($search: String!, $id: ID!) {
    allOrganizations(search: $search, first: 1) {
      nodes {
        id
        name
        slug
        suspendedAt
      }
    }
    allDeletedOrganizations(search: $search, first: 1) {
      nodes {
        id
        name
        slug
        restorableUntil
      }
    }
    membershipsOf(organizationId: $id, first: 1) {
      nodes {
        organizationName
      }
    }
  }
`);

export function OrganizationScreen({ id }: { id: string }) {
  const query = useQuery(OneOrganization, {
    variables: { id, search: id },
    fetchPolicy: 'no-cache',
  });
  const isUnknown = apiErrors(query.error).some(({ code }) => code === 'NOT_FOUND');
  const data = isUnknown ? undefined : (query.data ?? query.previousData);
  const organization = data?.allOrganizations?.nodes[0];
  const deleted = data?.allDeletedOrganizations?.nodes[0];
  const membership = data?.membershipsOf?.nodes[0];

  if (organization) {
    const { name, slug } = organization;
    return (
      <Page title={name} description={`${slug} · ${id}`}>
        <Suspension {...organization} />
        <PlanSection {...organization} />
        <Members id={id} open={organization} />
        <SupportGrants {...organization} />
        <Quotas holder={{ organizationId: id }} holderName={name} />
      </Page>
    );
  }
  const name = deleted?.name ?? membership?.organizationName;
  if (name) {
    return (
      <Page title={name} description={id}>
        {deleted ? <Deleted {...deleted} /> : <Held id={id} name={name} />}
        <Members id={id} />
      </Page>
    );
  }
  const none = <Empty>There is no such organization.</Empty>;
  return (
    <Page title="Organization">
      {isUnknown ? none : <Loaded query={query}>{() => none}</Loaded>}
    </Page>
  );
}
