import { useMutation, useQuery } from '@apollo/client/react';
import { Text } from '@mantine/core';
import { useLocation } from 'wouter';
import { dropToken } from '../../api/session.ts';
import { graphql } from '../../generated/gql.ts';
import type { GrantRowFragment as Grant } from '../../generated/graphql.ts';
import { EndSupportAccess } from '../../support-banner.tsx';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Named, RoleTags, Status, When } from '../../ui/display.tsx';
import { Field } from '../../ui/form.tsx';
import { List, usePaging } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';

const Grants = graphql(`
  query SupportGrants($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {
    supportAccess(organizationId: $id, first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo {
        ...Page
      }
      nodes {
        ...GrantRow
      }
    }
    viewer {
      id
    }
  }
  fragment GrantRow on SupportAccess {
    id
    userId
    userEmail
    asMemberName
    reason
    expiresAt
    revokedAt
    roles {
      id
      name
    }
  }
`);
const OwnMembership = graphql(`
  query OwnMembership($slug: String!) {
    viewer {
      id
    }
    organizationBySlug(slug: $slug) {
      viewerMember {
        id
      }
    }
  }
`);
const GrantAccess = graphql(`
  mutation GrantSupportAccess($input: GrantSupportAccessInput!) {
    grantSupportAccess(input: $input) {
      id
    }
  }
`);

type Organization = { id: string; name: string; slug: string };
type Member = { id: string; userName: string; email: string };

const MINUTES = 30;

/** Gives a list of members its `menu`, or says `whyNot`. */
export function useViewAs(organization?: Organization) {
  const open = useOpenDialog();
  const [, navigate] = useLocation();
  const [grant] = useMutation(GrantAccess);
  const { data } = useQuery(OwnMembership, {
    variables: { slug: organization?.slug ?? '' },
    fetchPolicy: 'no-cache',
    skip: !organization,
  });
  const userId = data?.viewer?.id;
  if (!organization || !userId) return {};
  if (data.organizationBySlug?.viewerMember) {
    const whyNot = (
      <Text size="sm" c="dimmed">
        You are a member here, so you cannot view it as someone else.
      </Text>
    );
    return { whyNot };
  }

  const { id: organizationId, name, slug } = organization;
  const ask = ({ id: asMemberId, userName, email }: Member) =>
    open(
      <FormDialog
        title={`View as ${userName}?`}
        submit="Start viewing"
        onSubmit={async ({ text }) => {
          const expiresAt = new Date(Date.now() + MINUTES * 60_000).toJSON();
          const who = { organizationId, userId, asMemberId, roleIds: [] };
          await grant({ variables: { input: { ...who, reason: text('reason'), expiresAt } } });
          // A token that is kept from before would rest on an earlier grant.
          dropToken(organizationId);
          navigate(`/o/${slug}`);
        }}
      >
        For {MINUTES} minutes, you see {name} as {email} does, and can change nothing.
        <Field
          name="reason"
          label="Reason"
          description="The customer reads it in their audit log."
          data-autofocus
        />
      </FormDialog>,
    );
  const menu = {
    name: ({ email }: Member) => email,
    actions: (member: Member) => [{ label: 'View as this member', run: () => ask(member) }],
  };
  return { menu };
}

const holds = ({ revokedAt, expiresAt }: Grant) => !revokedAt && new Date(expiresAt) > new Date();

export function SupportGrants({ id, name, slug }: Organization) {
  const open = useOpenDialog();
  const [, navigate] = useLocation();
  const paging = usePaging({ id });
  const query = useQuery(Grants, { variables: paging.variables });
  const [end] = useMutation(EndSupportAccess);

  const askToEnd = (grant: Grant) =>
    open(
      <FormDialog
        title="End this support access?"
        submit="End access"
        done="The access has ended."
        isDanger
        onSubmit={() => end({ variables: { id: grant.id } })}
      >
        {grant.userEmail} loses this access to {name} at once.
      </FormDialog>,
    );

  return (
    <Section title="Support access" description="Staff who were let in, newest first." isWide>
      <Loaded query={query}>
        {({ supportAccess, viewer }) => {
          // Of several that overlap, the newest applies.
          const own = supportAccess?.nodes.find((it) => it.userId === viewer?.id && holds(it));
          return (
            <List
              of={supportAccess}
              paging={paging}
              empty="Nobody has had any."
              columns={{
                Staff: ({ userEmail, reason }) => <Named name={userEmail} detail={reason} />,
                Access: ({ asMemberName, roles }) =>
                  roles.length > 0 ? (
                    <RoleTags roles={roles} />
                  ) : (
                    `As ${asMemberName ?? 'a former member'}`
                  ),
                Status: (grant) =>
                  holds(grant) ? (
                    <Status color="accent">Active</Status>
                  ) : (
                    <Status color="muted">Ended</Status>
                  ),
                Until: (grant) => <When at={grant.revokedAt ?? grant.expiresAt} withTime />,
              }}
              menu={{
                name: ({ userEmail }) => userEmail,
                actions: (grant) => [
                  grant === own && { label: 'Open', run: () => navigate(`/o/${slug}`) },
                  holds(grant) && { label: 'End', isDanger: true, run: () => askToEnd(grant) },
                ],
              }}
            />
          );
        }}
      </Loaded>
    </Section>
  );
}
