import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { Link } from 'wouter';
import { passwordResetUrl, signOut } from '../api/session.ts';
import { graphql } from '../generated/gql.ts';
import { UnlessConfined } from '../ui/confined.tsx';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, Picture } from '../ui/display.tsx';
import { Field, Form, SelectField, useAction } from '../ui/form.tsx';
import { notify } from '../ui/notices.tsx';
import { Page, Section } from '../ui/page.tsx';
import { PasswordDialog } from '../ui/password-dialog.tsx';
import { Loaded } from '../ui/states.tsx';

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
const ChangeEmail = graphql(`
  mutation RequestEmailChange($email: String!, $password: String) {
    requestEmailChange(email: $email, password: $password) {
      id
    }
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
const Delete = graphql(`
  mutation DeleteAccount($password: String) {
    deleteAccount(password: $password)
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
  const [changeEmail] = useMutation(ChangeEmail);
  const [resend] = useMutation(Resend);
  const [exportData] = useMutation(Export, { fetchPolicy: 'no-cache' });
  const [remove] = useMutation(Delete);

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

  const askForEmail = () =>
    open(
      <PasswordDialog
        title="Change your address"
        submit="Send link"
        onSubmit={async (password, { text }) => {
          const email = text('email').trim();
          await changeEmail({ variables: { email, password } });
          notify(`We have mailed a link to ${email}. Open it to finish.`);
        }}
      >
        Your address changes when you open the link that we mail to the new one.
        <Field name="email" label="New address" type="email" autoComplete="email" data-autofocus />
      </PasswordDialog>,
    );

  const askToDelete = () =>
    open(
      <PasswordDialog
        title="Delete your account?"
        submit="Delete account"
        isDanger
        onSubmit={(password) => remove({ variables: { password } }).then(signOut)}
      >
        You leave every organization, and the invitations that you sent are revoked. Deleted
        organizations that only you own are erased now. This cannot be undone.
      </PasswordDialog>,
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
                  const input = {
                    name: text('name'),
                    avatarUrl: optional('avatarUrl'),
                    locale: optional('locale'),
                  };
                  return update({ variables: { input } });
                }}
              >
                <Field name="name" label="Name" autoComplete="name" defaultValue={viewer.name} />
                <Field
                  name="avatarUrl"
                  label="Picture URL"
                  type="url"
                  defaultValue={viewer.avatarUrl ?? ''}
                />
                <SelectField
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
                <Button variant="default" onClick={askForEmail}>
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
            <Section
              title="Delete your account"
              description="First hand over or delete the organizations that only you own."
              action={
                <Button variant="light" color="danger" onClick={askToDelete}>
                  Delete
                </Button>
              }
            />
          </>
        )
      }
    </Loaded>
  );
}
