import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { DomainCardFragment as Domain } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { Copyable } from '../../ui/copyable.tsx';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Fact, RoleTags, Status } from '../../ui/display.tsx';
import { Field, listChanges, useAction } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card, Section } from '../../ui/page.tsx';
import { RoleChoices } from '../../ui/role-choices.tsx';
import { Empty, Loaded, Problem } from '../../ui/states.tsx';
import { RequirementNote } from './connections/requirement-note.tsx';

const All = graphql(`
  query Domains {
    organization {
      id
      domains {
        ...DomainCard
      }
    }
  }
  fragment DomainCard on Domain {
    id
    name
    isVerified
    txtName
    txtValue
    verificationProblem
    autoJoinRoles {
      id
      name
    }
  }
`);
const Add = graphql(`
  mutation AddDomain($name: String!) {
    addDomain(name: $name) {
      id
    }
  }
`);
const Verify = graphql(`
  mutation VerifyDomain($id: ID!) {
    verifyDomain(id: $id) {
      id
      isVerified
    }
  }
`);
const SetAutoJoin = graphql(`
  mutation SetDomainAutoJoin($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {
    setDomainAutoJoin(id: $id, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {
      id
    }
  }
`);
const Remove = graphql(`
  mutation RemoveDomain($id: ID!) {
    removeDomain(id: $id)
  }
`);

export function Domains() {
  const { viewerMember } = useOrganization();
  const open = useOpenDialog();
  const query = useQuery(All);
  const [add] = useMutation(Add);

  const askForName = () =>
    open(
      <FormDialog
        title="New domain"
        submit="Add domain"
        onSubmit={({ text }) => add({ variables: { name: text('name') } })}
      >
        <Field
          name="name"
          label="Domain"
          description="What follows the @ in your addresses, such as example.com."
          data-autofocus
        />
      </FormDialog>,
    );

  return (
    <Section
      title="Domains"
      description="Start here. All else on this page applies only to addresses in a verified domain."
      action={viewerMember && <Button onClick={askForName}>New domain</Button>}
      isWide
    >
      <Loaded query={query}>
        {({ organization: { domains } }) =>
          domains?.length ? (
            domains.map((domain) => <DomainCard key={domain.id} domain={domain} />)
          ) : (
            <Empty>There are no domains yet.</Empty>
          )
        }
      </Loaded>
    </Section>
  );
}

function DomainCard({ domain }: { domain: Domain }) {
  const { id, name, isVerified, verificationProblem, autoJoinRoles: roles } = domain;
  const roleIds = roles.map((role) => role.id);
  const { viewerMember, mayManage } = useOrganization();
  const open = useOpenDialog();
  const act = useAction();
  const [verify, { loading: isVerifying }] = useMutation(Verify);
  const [setAutoJoin] = useMutation(SetAutoJoin);
  const [remove] = useMutation(Remove);

  // A second failure leaves the card as it was, so a notice tells that the lookup has run.
  async function lookUp() {
    const { data } = await verify({ variables: { id } });
    notify(`${name} is ${data?.verifyDomain?.isVerified ? 'verified' : 'not verified yet'}.`);
  }

  const askForRoles = () =>
    open(
      <FormDialog
        title={`Auto-join for ${name}`}
        submit="Save auto-join"
        done="Auto-join saved."
        onSubmit={({ list }) =>
          setAutoJoin({ variables: { id, ...listChanges('roleIds', roleIds, list('roleIds')) } })
        }
      >
        Anyone with a verified address in this domain joins with these roles, unless they were
        removed before. Choose none to turn it off.
        <RoleChoices defaultValue={roleIds} />
      </FormDialog>,
    );

  const askToRemove = () =>
    open(
      <FormDialog
        title={`Remove ${name}?`}
        submit="Remove domain"
        done={`${name} is removed.`}
        isDanger
        onSubmit={() => remove({ variables: { id } })}
      >
        {isVerified
          ? 'Its users stay members, but auto-join and single sign-on stop for them, and those who came by single sign-on alone are signed out. Another organization can then verify it.'
          : 'If you add it again, it needs a new TXT record.'}
        <RequirementNote domain={name} on="remove" />
      </FormDialog>,
    );

  return (
    <Card
      title={name}
      status={
        <Status color={isVerified ? 'accent' : 'muted'}>
          {isVerified ? 'Verified' : 'Not verified'}
        </Status>
      }
      action={
        viewerMember && (
          <>
            {/* One button for both, so that it keeps the focus when the domain is verified. */}
            {mayManage({ roles }) && (
              <Button
                variant="default"
                aria-disabled={isVerifying}
                data-disabled={isVerifying || undefined}
                onClick={isVerified ? askForRoles : () => isVerifying || act(lookUp())}
              >
                {isVerified ? 'Set auto-join' : 'Verify'}
              </Button>
            )}
            <Button variant="light" color="danger" onClick={askToRemove}>
              Remove
            </Button>
          </>
        )
      }
    >
      {!isVerified && (
        <>
          Add this TXT record to the domain’s DNS, and then verify it. A new record can take a while
          to show.
          <Copyable label="TXT name" value={domain.txtName} />
          <Copyable label="TXT value" value={domain.txtValue} />
          <RequirementNote domain={name} on="verify" />
          {verificationProblem && <Problem>{verificationProblem}</Problem>}
        </>
      )}
      {(isVerified || roles.length > 0) && (
        <Fact label="Auto-join">{roles.length > 0 ? <RoleTags roles={roles} /> : 'Off'}</Fact>
      )}
    </Card>
  );
}
