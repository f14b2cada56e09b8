import { useMutation, useQuery } from '@apollo/client/react';
import { Anchor, Button, Group } from '@mantine/core';
import { useRef } from 'react';
import { Link, useLocation } from 'wouter';
import { graphql } from '../generated/gql.ts';
import { Confined } from '../ui/confined.tsx';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { GuestBadge, Named, Picture, RoleTags } from '../ui/display.tsx';
import { Field, useAction } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DeletedOrganizations } from './organizations/deleted.tsx';

const Organizations = graphql(`
  query Organizations($first: Int, $after: String, $last: Int, $before: String) {
    organizations(first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo {
        ...Page
      }
      nodes {
        id
        name
        slug
        logoUrl
        memberCount
        viewerMember {
          id
          isGuest
          roles {
            id
            name
          }
        }
      }
    }
    viewer {
      id
      email
      emailVerified
      confinedToOrganizationId
    }
  }
`);
const Received = graphql(`
  query ReceivedInvitations {
    viewer {
      id
      invitations {
        id
        organizationName
        inviterName
        isGuest
        roles {
          id
          name
        }
      }
    }
  }
`);
const Create = graphql(`
  mutation CreateOrganization($input: CreateOrganizationInput!) {
    createOrganization(input: $input) {
      id
      slug
    }
  }
`);
const Accept = graphql(`
  mutation AcceptInvitation($id: ID!) {
    acceptInvitationById(id: $id) {
      id
    }
  }
`);
const Decline = graphql(`
  mutation DeclineInvitation($id: ID!) {
    declineInvitation(id: $id)
  }
`);

export default function OrganizationsScreen() {
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(Organizations, { variables: paging.variables });
  const viewer = (query.data ?? query.previousData)?.viewer;
  const isConfined = !!viewer?.confinedToOrganizationId;

  return (
    <Page
      title="Organizations"
      description="Those that you are a member of."
      action={
        !isConfined && <Button onClick={() => open(<CreateDialog />)}>New organization</Button>
      }
    >
      {viewer?.emailVerified && !isConfined && <ReceivedInvitations />}
      {viewer?.emailVerified === false && (
        <Section
          title="Verify your address"
          description="Open the link that we mailed you. Invitations to you will then show here."
        />
      )}
      <Loaded query={query}>
        {({ organizations }) => (
          <List
            of={organizations}
            paging={paging}
            empty="You are not in an organization yet. Create one, or ask for an invitation."
            columns={{
              Organization: ({ name, slug, logoUrl, viewerMember }) => (
                <Named
                  name={
                    <Anchor component={Link} href={`/o/${slug}`} inherit>
                      {name}
                    </Anchor>
                  }
                  badge={viewerMember?.isGuest && <GuestBadge />}
                  detail={slug}
                  picture={<Picture name={name} url={logoUrl} />}
                />
              ),
              'Your roles': ({ viewerMember }) => <RoleTags roles={viewerMember?.roles ?? []} />,
              Members: ({ memberCount }) => memberCount?.toLocaleString(),
            }}
          />
        )}
      </Loaded>
      {viewer && !isConfined && <DeletedOrganizations />}
      {isConfined && <Confined email={viewer.email} />}
    </Page>
  );
}

function ReceivedInvitations() {
  const act = useAction();
  const query = useQuery(Received);
  const [accept] = useMutation(Accept);
  const [decline] = useMutation(Decline);
  const isAnswering = useRef(false);
  if (!query.data && !query.error) return null;

  // The second click of a double click would be told that the invitation is no longer valid.
  async function answer(how: typeof accept | typeof decline, id: string, done: string) {
    if (isAnswering.current) return;
    isAnswering.current = true;
    await act(how({ variables: { id } }), done);
    isAnswering.current = false;
  }

  return (
    <Loaded query={query}>
      {({ viewer }) =>
        viewer?.invitations?.map(({ id, organizationName, inviterName, isGuest, roles }) => (
          <Section
            key={id}
            title={`Join ${organizationName}${isGuest ? ' as a guest' : ''}`}
            description={`${inviterName ?? 'Someone'} has invited you${roles.length > 0 ? ` as ${roles.map(({ name }) => name).join(', ')}` : ''}.`}
            action={
              <Group gap="xs">
                <Button
                  variant="default"
                  onClick={() => answer(decline, id, 'Invitation declined.')}
                >
                  Decline
                </Button>
                <Button onClick={() => answer(accept, id, `You have joined ${organizationName}.`)}>
                  Accept
                </Button>
              </Group>
            }
          />
        ))
      }
    </Loaded>
  );
}

function CreateDialog() {
  const [, navigate] = useLocation();
  const [create] = useMutation(Create);
  return (
    <FormDialog
      title="New organization"
      submit="Create organization"
      onSubmit={async ({ text, optional }) => {
        const input = { name: text('name'), slug: optional('slug') ?? undefined };
        const { data } = await create({ variables: { input } });
        navigate(`/o/${data?.createOrganization?.slug}`);
      }}
    >
      <Field name="name" label="Name" data-autofocus />
      <Field
        name="slug"
        label="Slug"
        description="For its URL. Leave it blank to derive it from the name."
      />
    </FormDialog>
  );
}
