import { useMutation, useQuery } from '@apollo/client/react';
import { Button, SimpleGrid, Text } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { ConnectionCardFragment as Connection } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { Copyable } from '../../ui/copyable.tsx';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Fact, RoleTags, Status, When } from '../../ui/display.tsx';
import { Card, Section } from '../../ui/page.tsx';
import { SignInButton } from '../../ui/sign-in-again.tsx';
import { Empty, Loaded, Problem } from '../../ui/states.tsx';
import { ConnectionDialog, PROTOCOLS, Update } from './connections/dialog.tsx';

const All = graphql(`
  query SsoConnections {
    organization {
      id
      domains {
        id
        isVerified
      }
      ssoConnections {
        ...ConnectionCard
      }
    }
  }
  fragment ConnectionCard on SsoConnection {
    id
    protocol
    issuer
    clientId
    callbackUrl
    entityId
    metadataUrl
    isRequired
    enforcedDomains
    acceptsUnverifiedEmail
    providerEnforcesMfa
    lastSignInAt
    lastError
    lastErrorAt
    roles {
      id
      name
    }
  }
`);
const Delete = graphql(`
  mutation DeleteSsoConnection($id: ID!) {
    deleteSsoConnection(id: $id)
  }
`);

export function Connections() {
  const { roles, viewerMember, mayGive } = useOrganization();
  const open = useOpenDialog();
  const query = useQuery(All);
  // The owner's role is among them, and has every permission.
  const mayChange = !!viewerMember && roles.every(mayGive);

  return (
    <Section
      title="Connections"
      description="People sign in at your identity provider, by OpenID Connect or SAML."
      action={
        mayChange && <Button onClick={() => open(<ConnectionDialog />)}>New connection</Button>
      }
      isWide
    >
      {!mayChange && (
        <Text size="sm">
          Creating or changing one needs every permission, because a provider could sign in as an
          owner. Ask an owner.
        </Text>
      )}
      <Loaded query={query}>
        {({ organization: { domains, ssoConnections } }) =>
          ssoConnections?.length ? (
            ssoConnections.map((it) => (
              <ConnectionCard
                key={it.id}
                connection={it}
                mayChange={mayChange}
                hasDomain={!!domains?.some(({ isVerified }) => isVerified)}
              />
            ))
          ) : (
            <Empty>There are no connections yet.</Empty>
          )
        }
      </Loaded>
    </Section>
  );
}

function ConnectionCard(props: { connection: Connection; mayChange: boolean; hasDomain: boolean }) {
  const { connection, mayChange, hasDomain } = props;
  const { viewerMember } = useOrganization();
  const { id, protocol, issuer, isRequired, lastSignInAt, lastError, lastErrorAt } = connection;
  const { callbackUrl, entityId, metadataUrl } = connection;
  const enforcedFor = connection.enforcedDomains.join(', ');
  const lacking = (!hasDomain && 'a verified domain') || (!lastSignInAt && 'one good sign-in');
  const open = useOpenDialog();
  const [update] = useMutation(Update);
  const [remove] = useMutation(Delete);
  const toggle = () => update({ variables: { id, input: { isRequired: !isRequired } } });

  const askToRequire = () =>
    open(
      <FormDialog
        title={`Require single sign-on through ${issuer}?`}
        submit="Require it"
        done="Single sign-on is now required."
        onSubmit={toggle}
      >
        Members with an address in your verified domains are locked out of this organization at
        once, until they sign in through it. Owners are exempt, so that they can get in when the
        provider fails. Other members and machine clients are not affected.
      </FormDialog>,
    );
  const askToStop = () =>
    open(
      <FormDialog
        title={`Stop requiring ${issuer}?`}
        submit="Stop requiring it"
        done="This connection is no longer required."
        isDanger
        onSubmit={toggle}
      >
        Unless another connection is required, members can then get in with a password, even if your
        provider has shut them out.
      </FormDialog>,
    );
  const askToDelete = () =>
    open(
      <FormDialog
        title={`Delete the connection to ${issuer}?`}
        submit="Delete connection"
        done="Connection deleted."
        isDanger
        onSubmit={() => remove({ variables: { id } })}
      >
        Everyone who signed in through it alone is signed out. They stay members, and need another
        way to sign in, such as a password.
        {isRequired && ' It is then no longer required.'}
      </FormDialog>,
    );

  const failure = lastErrorAt && (
    <>
      A sign-in failed on <When at={lastErrorAt} withTime />: {lastError}
    </>
  );
  const hasWorkedSince = lastErrorAt && lastSignInAt && lastSignInAt > lastErrorAt;

  return (
    <Card
      title={issuer}
      status={
        <>
          <Status color="muted">{PROTOCOLS[protocol]}</Status>
          {enforcedFor && <Status color="accent">Required</Status>}
          {isRequired && !enforcedFor && <Status color="danger">Not in force</Status>}
        </>
      }
      action={
        <>
          <SignInButton
            variant="default"
            disabled={!hasDomain}
            request={{ direct_sign_in: `sso:${id}` }}
          >
            Test sign-in
          </SignInButton>
          {mayChange && (
            <Button
              variant="default"
              onClick={() => open(<ConnectionDialog connection={connection} />)}
            >
              Edit
            </Button>
          )}
          {mayChange && (
            <Button
              variant="default"
              disabled={!isRequired && !!lacking}
              onClick={isRequired ? askToStop : askToRequire}
            >
              {isRequired ? 'Stop requiring' : 'Require'}
            </Button>
          )}
          {viewerMember && (
            <Button variant="light" color="danger" onClick={askToDelete}>
              Delete
            </Button>
          )}
        </>
      }
    >
      {!hasDomain && (
        <Problem>
          No domain is verified, so nobody can sign in through this connection.{' '}
          {!isRequired && 'Verify one above.'}
          {isRequired &&
            (enforcedFor
              ? `It is still required, so members with an address in ${enforcedFor} are locked out. Verify the domain again, or stop requiring it.`
              : 'It is required of nobody, and passwords work. Verify a domain to put it in force again, or stop requiring it.')}
        </Problem>
      )}
      {!lastSignInAt &&
        'Give your provider the following, and then test it. Sign in there with the address that you use here, which must be in a verified domain.'}
      <Copyable
        label={protocol === 'OIDC' ? 'Redirect URI' : 'Assertion consumer (ACS) URL'}
        value={callbackUrl}
      />
      {entityId && <Copyable label="Entity id" value={entityId} />}
      {metadataUrl && <Copyable label="Metadata URL" value={metadataUrl} />}
      <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="sm">
        <Fact label="New members get">
          <RoleTags roles={connection.roles} />
        </Fact>
        <Fact label="Last sign-in">
          {lastSignInAt ? <When at={lastSignInAt} withTime /> : 'None with these settings'}
        </Fact>
        <Fact label="Required">
          {enforcedFor ? `Yes, for ${enforcedFor}. Owners are exempt.` : 'No.'}
          {isRequired && !enforcedFor && ' Not until a domain is verified.'}
          {!isRequired && lacking && ` It needs ${lacking} first.`}
        </Fact>
      </SimpleGrid>
      {failure &&
        (hasWorkedSince ? (
          <Text size="sm" c="dimmed">
            {failure}
          </Text>
        ) : (
          <Problem>{failure}</Problem>
        ))}
    </Card>
  );
}
