import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { onPurpose } from '../ui/farewell.ts';
import { changedFrom, Field, Form } from '../ui/form.tsx';
import { Page, Section } from '../ui/page.tsx';
import { StakeDialog } from '../ui/stake-dialog.tsx';
import { ExportData } from './settings/export-data.tsx';
import { MfaRequirement } from './settings/mfa-requirement.tsx';

const Update = graphql(`
  mutation UpdateOrganization($input: UpdateOrganizationInput!) {
    updateOrganization(input: $input) {
      id
    }
  }
`);
const Leave = graphql(`
  mutation LeaveOrganization {
    leaveOrganization
  }
`);
const Owners = graphql(`
  query OwnerCount($roleId: ID) {
    organization {
      id
      members(roleId: $roleId, first: 0) {
        totalCount
      }
    }
  }
`);
const Delete = graphql(`
  mutation DeleteOrganization {
    deleteOrganization
  }
`);

export default function SettingsScreen() {
  const { id, name, slug, description, logoUrl, viewerMember, can } = useOrganization();
  const open = useOpenDialog();
  const [update] = useMutation(Update);
  const [remove] = useMutation(Delete);
  const readOnly = !can('update:organization');

  // The keys put someone else's change into its input, so that it shows what a save is compared with.
  const fields = (
    <>
      <Field
        key={`name ${name}`}
        name="name"
        label="Name"
        defaultValue={name}
        readOnly={readOnly}
      />
      <Field
        key={`slug ${slug}`}
        name="slug"
        label="Slug"
        description="Changing it breaks links to these pages."
        defaultValue={slug}
        readOnly={readOnly}
      />
      <Field
        key={`description ${description}`}
        name="description"
        label="Description"
        defaultValue={description ?? ''}
        readOnly={readOnly}
      />
      <Field
        key={`logo ${logoUrl}`}
        name="logoUrl"
        label="Logo URL"
        type="url"
        defaultValue={logoUrl ?? ''}
        readOnly={readOnly}
      />
    </>
  );

  const askToDelete = () =>
    open(
      <FormDialog
        title={`Delete ${name}?`}
        submit="Delete organization"
        isDanger
        onSubmit={async ({ text }) => {
          if (text('confirmation').trim() !== slug) throw new Error(`Type ${slug} to confirm.`);
          await onPurpose(id, remove(), `You deleted ${name}.`);
        }}
      >
        Every member loses access now. Its owners get a mail that says whether, and until when, they
        can restore it.
        <Field name="confirmation" label="Its slug" description={slug} data-autofocus />
      </FormDialog>,
    );

  return (
    <Page title="Settings" description="How this organization appears, and your place in it.">
      <Section title="Profile" description={readOnly && 'Your roles do not let you change this.'}>
        {readOnly ? (
          fields
        ) : (
          <Form
            submit="Save changes"
            done="Changes saved."
            onSubmit={({ text, optional }) => {
              const input = changedFrom(
                { name, slug, description, logoUrl },
                {
                  name: text('name'),
                  slug: text('slug'),
                  description: optional('description'),
                  logoUrl: optional('logoUrl'),
                },
              );
              return update({ variables: { input } });
            }}
          >
            {fields}
          </Form>
        )}
      </Section>
      {can('manage:security') && <MfaRequirement />}
      <ExportData />
      {viewerMember && <Leaving memberId={viewerMember.id} />}
      {viewerMember && can('delete:organization') && (
        <Section
          title="Delete this organization"
          description="With all its data, for every member."
          action={
            <Button variant="light" color="danger" onClick={askToDelete}>
              Delete
            </Button>
          }
        />
      )}
    </Page>
  );
}

function Leaving({ memberId }: { memberId: string }) {
  const { id, name, ownRoles, templateRole } = useOrganization();
  const open = useOpenDialog();
  const [leave] = useMutation(Leave);
  const roleId = templateRole('owner')?.id;
  const isOwner = ownRoles.some((role) => role.id === roleId);
  const { data, error } = useQuery(Owners, { variables: { roleId }, skip: !isOwner });
  const isLastOwner = isOwner && data?.organization.members?.totalCount === 1;

  const askToLeave = () =>
    open(
      <StakeDialog
        title={`Leave ${name}?`}
        submit="Leave organization"
        isDanger
        memberId={memberId}
        onSubmit={() => onPurpose(id, leave(), `You left ${name}.`)}
      >
        You need a new invitation to come back.
      </StakeDialog>,
    );

  return (
    <Section
      title="Leave this organization"
      description={
        isLastOwner
          ? 'You are its only owner. First make someone else an owner, under Members.'
          : 'You need a new invitation to come back.'
      }
      action={
        <Button
          variant="default"
          disabled={isLastOwner || (isOwner && !data && !error)}
          onClick={askToLeave}
        >
          Leave
        </Button>
      }
    />
  );
}
