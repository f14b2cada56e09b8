import { useMutation, useQuery } from '@apollo/client/react';
import { Anchor, Badge, Button, Group, TextInput } from '@mantine/core';
import { useRef, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { graphql } from '../generated/gql.ts';
import { Confined } from '../ui/confined.tsx';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { GuestBadge, Named, Picture, RoleTags } from '../ui/display.tsx';
import { Field, useAction } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { useSearch } from '../ui/picker.tsx';
import { Loaded } from '../ui/states.tsx';
import { DeletedOrganizations } from './organizations/deleted.tsx';
import { HeldOrganizations, useHeld } from './organizations/held.tsx';

const Organizations = graphql(`
  query Organizations($search: String, $first: Int, $after: String, $last: Int, $before: String) {
    organizations(
      search: $search
      sort: NAME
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
        logoUrl
        suspendedAt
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
  const search = useSearch();
  const paging = usePaging({ search: search.text });
  const query = useQuery(Organizations, { variables: paging.variables });
  const { viewer, organizations } = query.data ?? query.previousData ?? {};
  const [hasMany, setHasMany] = useState(false);
  // Once it is there, the search field stays, however few it finds.
  if (!hasMany && organizations?.pageInfo.hasNextPage) setHasMany(true);
  const isConfined = !!viewer?.confinedToOrganizationId;
  const held = useHeld(!viewer || isConfined);
  const empty = held.data?.viewer?.heldOrganizations?.length
    ? 'None is open yet. Those that you keep will show here.'
    : 'You are not in an organization yet. Create one, or ask for an invitation.';

  return (
    <Page
      title="Organizations"
      description="Those that you are a member of."
      action={
        viewer &&
        !isConfined && <Button onClick={() => open(<CreateDialog />)}>New organization</Button>
      }
    >
      <HeldOrganizations query={held} />
      {viewer?.emailVerified && !isConfined && <ReceivedInvitations />}
      {viewer?.emailVerified === false && (
        <Section
          title="Verify your address"
          description="Open the link that we mailed you. Invitations to you will then show here."
        />
      )}
      {hasMany && (
        <TextInput
          type="search"
          label="Search"
          maw="20rem"
          maxLength={100}
          value={search.typed}
          onChange={({ target }) => search.setTyped(target.value)}
        />
      )}
      <Loaded query={query}>
        {({ organizations }) => (
          <List
            of={organizations}
            paging={paging}
            empty={search.text ? 'No organization matches.' : empty}
            columns={{
              Organization: ({ name, slug, logoUrl, suspendedAt, viewerMember }) => (
                <Named
                  name={
                    <Anchor component={Link} href={`/o/${slug}`} inherit>
                      {name}
                    </Anchor>
                  }
                  badge={
                    <>
                      {viewerMember?.isGuest && <GuestBadge />}{' '}
                      {suspendedAt && (
                        <Badge component="span" color="danger">
                          Suspended
                        </Badge>
                      )}
                    </>
                  }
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
                  onClick={() => answer(decline, id, `You declined to join ${organizationName}.`)}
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
