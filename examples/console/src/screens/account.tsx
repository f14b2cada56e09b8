import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { Link } from 'wouter';
import { passwordResetUrl, signOut } from '../api/session.ts';
import { graphql } from '../generated/gql.ts';
import { UnlessConfined } from '../ui/confined.tsx';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, Picture } from '../ui/display.tsx';
import { changedFrom, Field, Form, SelectField, useAction } from '../ui/form.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { AddressDialog } from './account/address-dialog.tsx';
import { Deletion } from './account/deletion.tsx';

const Account = graphql(`
  query Account {
    viewer {
      id
      name
      email
      emailVerified
      avatarUrl
      locale
      hasPassword
    }
  }
`);
const Update = graphql(`
  mutation UpdateProfile($input: UpdateProfileInput!) {
    updateProfile(input: $input) {
      id
    }
  }
`);
const ChangePassword = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)
  }
`);
const Resend = graphql(`
  mutation ResendVerification {
    resendVerification {
      id
    }
  }
`);
const Export = graphql(`
  mutation ExportPersonalData {
    exportPersonalData
  }
`);

const LANGUAGES: Record<string, string> = { '': "The browser's", en: 'English', de: 'Deutsch' };

export default function AccountScreen() {
  const act = useAction();
  return (
    <Page
      title="Account"
      description="It is the same in all your organizations."
      action={
        <Button variant="default" onClick={() => act(signOut())}>
          Sign out
        </Button>
      }
    >
      <UnlessConfined>
        <Sections />
      </UnlessConfined>
    </Page>
  );
}

function Sections() {
  const open = useOpenDialog();
  const act = useAction();
  const query = useQuery(Account, { fetchPolicy: 'network-only' });
  const [update] = useMutation(Update);
  const [changePassword] = useMutation(ChangePassword);
  const [resend] = useMutation(Resend);
  const [exportData] = useMutation(Export, { fetchPolicy: 'no-cache' });

  async function download() {
    const { data } = await exportData();
    const json = JSON.stringify(data?.exportPersonalData, null, 2);
    const href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
    Object.assign(document.createElement('a'), { href, download: 'personal-data.json' }).click();
    URL.revokeObjectURL(href);
  }

  const askForPassword = () =>
    open(
      <FormDialog
        title="Change your password"
        submit="Save password"
        done="Password changed."
        onSubmit={({ text }) =>
          changePassword({
            variables: {
              currentPassword: text('currentPassword'),
              newPassword: text('newPassword'),
            },
          })
        }
      >
        <Field
          name="currentPassword"
          label="Current password"
          type="password"
          autoComplete="current-password"
          data-autofocus
        />
        <Field
          name="newPassword"
          label="New password"
          type="password"
          autoComplete="new-password"
        />
      </FormDialog>,
    );

  return (
    <Loaded query={query}>
      {({ viewer }) =>
        viewer && (
          <>
            {!viewer.emailVerified && (
              <Section
                title="Verify your address"
                description={`Open the link that we mailed to ${viewer.email}.`}
                action={
                  <Button
                    variant="default"
                    onClick={() => act(resend(), 'A new link is on its way.')}
                  >
                    Send a new link
                  </Button>
                }
              />
            )}
            <Section title="Profile">
              <Named
                name={viewer.name}
                detail={viewer.email}
                picture={<Picture name={viewer.name} url={viewer.avatarUrl} />}
              />
              <Form
                submit="Save changes"
                done="Changes saved."
                onSubmit={({ text, optional }) => {
                  const input = changedFrom(viewer, {
                    name: text('name'),
                    avatarUrl: optional('avatarUrl'),
                    locale: optional('locale'),
                  });
                  return update({ variables: { input } });
                }}
              >
                {/* The keys put a change from another tab into its input. */}
                <Field
                  key={`name ${viewer.name}`}
                  name="name"
                  label="Name"
                  autoComplete="name"
                  defaultValue={viewer.name}
                />
                <Field
                  key={`picture ${viewer.avatarUrl}`}
                  name="avatarUrl"
                  label="Picture URL"
                  type="url"
                  defaultValue={viewer.avatarUrl ?? ''}
                />
                <SelectField
                  key={`locale ${viewer.locale}`}
                  name="locale"
                  label="Language"
                  description="For mails and the sign-in pages."
                  defaultValue={viewer.locale ?? ''}
                  data={[...new Set([...Object.keys(LANGUAGES), viewer.locale ?? ''])].map(
                    (value) => ({ value, label: LANGUAGES[value] ?? value }),
                  )}
                />
              </Form>
            </Section>
            <Section
              title="Email address"
              description={`You sign in as ${viewer.email}.`}
              action={
                <Button
                  variant="default"
                  onClick={() => open(<AddressDialog present={viewer.email} />)}
                >
                  Change address
                </Button>
              }
            />
            {viewer.hasPassword ? (
              <Section
                title="Password"
                description="Changing it signs you out everywhere else."
                action={
                  <Button variant="default" onClick={askForPassword}>
                    Change password
                  </Button>
                }
              />
            ) : (
              <Section
                title="Password"
                description="You have none. To set one, ask for the link that resets it."
                action={
                  <Button variant="default" component="a" href={passwordResetUrl(viewer.email)}>
                    Set a password
                  </Button>
                }
              />
            )}
            <Section
              title="Security"
              description="How you sign in, and where you are signed in."
              action={
                <Button variant="default" component={Link} href="/account/security">
                  Review security
                </Button>
              }
            />
            <Section
              title="Your data"
              description="All that is stored about you, as JSON."
              action={
                <Button variant="default" onClick={() => act(download())}>
                  Download
                </Button>
              }
            />
            <Deletion email={viewer.email} />
          </>
        )
      }
    </Loaded>
  );
}
