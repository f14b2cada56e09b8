import { useMutation } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Field, Form } from '../ui/form.tsx';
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
const Delete = graphql(`
  mutation DeleteOrganization {
    deleteOrganization
  }
`);

export default function SettingsScreen() {
  const { name, slug, description, logoUrl, viewerMember, can } = useOrganization();
  const open = useOpenDialog();
  const [update] = useMutation(Update);
  const [leave] = useMutation(Leave);
  const [remove] = useMutation(Delete);
  const readOnly = !can('update:organization');

  // The keys put someone else's change into its input, so that saving does not undo it.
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

  // After either of these the API refuses the organization, and that closes it.
  const askToLeave = (memberId: string) =>
    open(
      <StakeDialog
        title={`Leave ${name}?`}
        submit="Leave organization"
        isDanger
        memberId={memberId}
        onSubmit={() => leave()}
      >
        You need a new invitation to come back.
      </StakeDialog>,
    );
  const askToDelete = () =>
    open(
      <FormDialog
        title={`Delete ${name}?`}
        submit="Delete organization"
        isDanger
        onSubmit={async ({ text }) => {
          if (text('confirmation').trim() !== slug) throw new Error(`Type ${slug} to confirm.`);
          await remove();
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
              const input = {
                name: text('name'),
                slug: text('slug'),
                description: optional('description'),
                logoUrl: optional('logoUrl'),
              };
              return update({ variables: { input } });
            }}
          >
            {fields}
          </Form>
        )}
      </Section>
      {can('manage:security') && <MfaRequirement />}
      <ExportData />
      {viewerMember && (
        <Section
          title="Leave this organization"
          description="Its last owner must first make someone else an owner."
          action={
            <Button variant="default" onClick={() => askToLeave(viewerMember.id)}>
              Leave
            </Button>
          }
        />
      )}
      {can('delete:organization') && (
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
