import { ApolloProvider, useQuery } from '@apollo/client/react';
import { Anchor, Text } from '@mantine/core';
import { useEffect, useState } from 'react';
import { useLiveUpdates } from 'tenantry-client/react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { createClient, refetchAll } from './api/client.ts';
import type { AccessEnd } from './api/errors.ts';
import { session } from './api/session.ts';
import { graphql } from './generated/gql.ts';
import { OperatorArea } from './operator/entry.tsx';
import {
  OpenOrganization,
  OrganizationContext,
  OrganizationRoles,
  useOrganization,
  type Organization,
} from './organization.ts';
import { componentOf, screens } from './screens.ts';
import Account from './screens/account.tsx';
import LockedOut from './screens/locked-out.tsx';
import Organizations from './screens/organizations.tsx';
import Security from './screens/security.tsx';
import { Shell } from './shell.tsx';
import { SupportBanner } from './support-banner.tsx';
import { UnlessConfined } from './ui/confined.tsx';
import { sayFarewell } from './ui/farewell.ts';
import { Page } from './ui/page.tsx';
import { Loaded, type Query } from './ui/states.tsx';

const FindOrganization = graphql(`
  query FindOrganization($slug: String!) {
    organizationBySlug(slug: $slug) {
      id
      name
    }
  }
`);

const NotFound = () => (
  <Page title="Not found" description="There is no such page, or it is not yours." />
);

const NoMember = () => (
  <Page title="Not found" description="There is no such organization, or you are not in it.">
    <UnlessConfined>
      <Text size="sm">
        If you were invited, the invitation may have been revoked, or the organization could not
        take you. Open its link again to see why, or go to{' '}
        <Anchor component={Link} href="/" underline="always" inherit>
          your organizations
        </Anchor>
        .
      </Text>
    </UnlessConfined>
  </Page>
);

export const App = () => (
  <Switch>
    <Route path="/o/:slug/:path?">{(params) => <BySlug key={params.slug} {...params} />}</Route>
    <Route>
      <Shell>
        <Switch>
          <Route path="/" component={Organizations} />
          <Route path="/account" component={Account} />
          <Route path="/account/security" component={Security} />
          <Route path="/operator/*?" component={OperatorArea} />
          <Route>
            <NotFound />
          </Route>
        </Switch>
      </Shell>
    </Route>
  </Switch>
);

interface Address {
  slug: string;
  path?: string;
}

const Waiting = ({ query }: { query: Query<unknown> }) => (
  <Shell>
    <Page title="Organization">
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  </Shell>
);

function BySlug(address: Address) {
  // Not from the cache, because a slug can pass to another organization.
  const query = useQuery(FindOrganization, {
    variables: { slug: address.slug },
    fetchPolicy: 'no-cache',
  });
  // The first answer stays. The organization's own client tells of a new slug or the loss of access.
  const answer = query.data?.organizationBySlug;
  const [found, setFound] = useState(answer);
  if (answer && !found) setFound(answer);
  if (!found) {
    if (!query.data) return <Waiting query={query} />;
    return (
      <Shell>
        <NoMember />
      </Shell>
    );
  }
  // The key gives each organization a new client and new screens: nothing of the last one is left.
  return <WithClient key={found.id} {...found} {...address} />;
}

function WithClient({ id, name, ...address }: Address & { id: string; name: string }) {
  const [, navigate] = useLocation();
  const [ended, end] = useState<AccessEnd>();
  const [client] = useState(() => createClient(id, end));
  const query = useQuery(OpenOrganization, { client });
  const profile = query.data?.organization;
  const isGuest = profile?.viewerMember?.isGuest;
  const rolesQuery = useQuery(OrganizationRoles, { client, skip: isGuest });
  const roles = isGuest ? [] : rolesQuery.data?.organization.roles;
  const lastName = profile?.name ?? name;

  useEffect(() => {
    if (ended !== 'REMOVED') return;
    void sayFarewell(id, lastName);
    navigate('/', { replace: true });
  }, [ended, id, lastName, navigate]);

  if (ended === 'REMOVED') return null;
  if (ended) {
    const retry = () =>
      query
        .refetch()
        .then(() => refetchAll(client))
        .then(() => end(undefined));
    return (
      <Shell>
        <LockedOut why={ended} name={lastName} slug={address.slug} retry={retry} />
      </Shell>
    );
  }
  if (!profile) return <Waiting query={query} />;
  if (!roles) return <Waiting query={rolesQuery} />;
  const organization = { ...profile, roles };
  return (
    <ApolloProvider client={client}>
      <OrganizationContext value={organization}>
        <Workspace organization={organization} onAccessEnded={end} {...address} />
      </OrganizationContext>
    </ApolloProvider>
  );
}

function Workspace(
  props: Address & { organization: Organization; onAccessEnded: (why: AccessEnd) => void },
) {
  const { organization, slug, path } = props;
  useLiveUpdates(session, organization, props.onAccessEnded);

  const { can, isGuest } = useOrganization();
  const allowed = screens.filter(
    ({ permission, isNotForGuests }) =>
      (!permission || can(permission)) && !(isGuest && isNotForGuests),
  );
  if (!path || slug !== organization.slug)
    return <Redirect replace to={`/o/${organization.slug}/${path ?? allowed[0]?.path}`} />;

  const screen = screens.find((it) => it.path === path);
  const Screen = screen && allowed.includes(screen) && componentOf(screen);
  const refusal = screen && (
    <Page
      title={screen.label}
      description={
        isGuest
          ? 'This page is not open to you as a guest.'
          : `This page needs the permission ${screen.permission}, which your roles do not have.`
      }
    />
  );
  return (
    <Shell organization={organization} screens={allowed}>
      <SupportBanner />
      {Screen ? <Screen /> : (refusal ?? <NotFound />)}
    </Shell>
  );
}
