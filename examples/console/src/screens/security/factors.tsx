import { useMutation, useQuery } from '@apollo/client/react';
import { Anchor, Button, Code, CopyButton, Group, Image } from '@mantine/core';
import { renderSVG } from 'uqr';
import { graphql } from '../../generated/gql.ts';
import { Dialog, FormDialog, useCloseDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Named, When } from '../../ui/display.tsx';
import { Field } from '../../ui/form.tsx';
import { List } from '../../ui/list.tsx';
import { Section } from '../../ui/page.tsx';
import { PasswordDialog } from '../../ui/password-dialog.tsx';
import { shownOnce } from '../../ui/shown-once.ts';
import { SignInButton } from '../../ui/sign-in-again.tsx';
import { Loaded } from '../../ui/states.tsx';

const Factors = graphql(`
  query Factors {
    viewer {
      id
      hasPassword
      signInMethods
      recoveryCodesLeft
      factors {
        id
        type
        name
        createdAt
        lastUsedAt
      }
    }
  }
`);
const Start = graphql(`
  mutation StartTotpEnrollment($password: String) {
    startTotpEnrollment(password: $password) {
      secret
      uri
    }
  }
`);
const Confirm = graphql(`
  mutation ConfirmTotpEnrollment($code: String!) {
    confirmTotpEnrollment(code: $code)
  }
`);
const Regenerate = graphql(`
  mutation RegenerateRecoveryCodes($password: String) {
    regenerateRecoveryCodes(password: $password)
  }
`);
const Remove = graphql(`
  mutation RemoveFactor($id: ID!, $password: String) {
    removeFactor(id: $id, password: $password)
  }
`);

const KINDS = { PASSKEY: 'Passkey', TOTP: 'One-time codes' };

export default function FactorsSection() {
  const open = useOpenDialog();
  const query = useQuery(Factors);
  const [start] = useMutation(Start, { fetchPolicy: 'no-cache' });
  const [regenerate] = useMutation(Regenerate, { fetchPolicy: 'no-cache' });
  const [remove] = useMutation(Remove);
  const factors = query.data?.viewer?.factors ?? [];
  const hasApp = factors.some(({ type }) => type === 'TOTP');
  const isLastWayIn = (type: string) =>
    type === 'PASSKEY' &&
    query.data?.viewer?.signInMethods?.join() === 'passkey' &&
    factors.filter((it) => it.type === type).length === 1;
  const addApp = hasApp ? 'Replace the authenticator app' : 'Add an authenticator app';

  const askToAddApp = () =>
    open(
      <PasswordDialog
        title={addApp}
        submit="Continue"
        onSubmit={async (password) => {
          const { data } = await start({ variables: { password } });
          if (data?.startTotpEnrollment) open(<ScanDialog {...data.startTotpEnrollment} />);
        }}
      >
        {hasApp
          ? 'The present app and your recovery codes work until you have confirmed the new one.'
          : 'From then on, signing in also takes a code from the app.'}
      </PasswordDialog>,
    );
  const askToRegenerate = () =>
    open(
      <PasswordDialog
        title="Replace your recovery codes?"
        submit="Replace codes"
        onSubmit={async (password) => {
          const { data } = await regenerate({ variables: { password } });
          open(<CodesDialog codes={data?.regenerateRecoveryCodes ?? []} />);
        }}
      >
        The earlier ones stop working.
      </PasswordDialog>,
    );
  const askToRemove = (id: string, name: string) =>
    open(
      <PasswordDialog
        title={`Remove ${name}?`}
        submit="Remove factor"
        done="Factor removed."
        isDanger
        onSubmit={(password) => remove({ variables: { id, password } })}
      >
        {factors.length > 1
          ? 'You can no longer sign in with it.'
          : 'It is your last one, so your recovery codes go with it. An organization that requires a second factor will ask you to add one at your next sign-in.'}
      </PasswordDialog>,
    );

  return (
    <>
      <Section
        title="Second factors"
        description="With one, your password alone lets nobody in."
        isWide
      >
        <Loaded query={query}>
          {() => (
            <>
              <List
                of={{ nodes: factors }}
                empty="You have no second factor yet."
                columns={{
                  Factor: ({ name, type }) => (
                    <Named
                      name={name}
                      detail={
                        isLastWayIn(type)
                          ? 'Passkey. It is your only way to sign in, so it cannot be removed.'
                          : KINDS[type]
                      }
                    />
                  ),
                  Added: ({ createdAt }) => <When at={createdAt} />,
                  'Last used': ({ lastUsedAt }) =>
                    lastUsedAt ? <When at={lastUsedAt} withTime /> : 'Never',
                }}
                menu={{
                  name: ({ name }) => name,
                  actions: ({ id, name, type }) => [
                    !isLastWayIn(type) && {
                      label: 'Remove',
                      isDanger: true,
                      run: () => askToRemove(id, name),
                    },
                  ],
                }}
              />
              <Group gap="xs">
                <Button variant="default" onClick={askToAddApp}>
                  {addApp}
                </Button>
                {/* A passkey belongs to the origin that makes it, which must be the issuer's. */}
                <SignInButton variant="default" request={{ first_screen: 'add_passkey' }}>
                  Add a passkey
                </SignInButton>
              </Group>
            </>
          )}
        </Loaded>
      </Section>
      {factors.length > 0 && (
        <Section
          title="Recovery codes"
          description={`Each stands in for a second factor once. You have ${query.data?.viewer?.recoveryCodesLeft} left.`}
          action={
            <Button variant="default" onClick={askToRegenerate}>
              Get new codes
            </Button>
          }
        />
      )}
    </>
  );
}

function ScanDialog({ secret, uri }: { secret: string; uri: string }) {
  const open = useOpenDialog();
  const [confirm] = useMutation(Confirm, { fetchPolicy: 'no-cache' });
  const picture = `data:image/svg+xml,${encodeURIComponent(renderSVG(uri, { border: 4 }))}`;
  return (
    <FormDialog
      title="Scan this with your app"
      submit="Add app"
      onSubmit={async ({ text }) => {
        const { data } = await confirm({ variables: { code: text('code') } });
        open(<CodesDialog codes={data?.confirmTotpEnrollment ?? []} />);
      }}
    >
      <Image src={picture} alt="QR code of the key below" w={200} h={200} mx="auto" />
      <Anchor href={uri} size="sm" ta="center">
        Open an app on this device
      </Anchor>
      <div>
        Or type in this key:
        <Code display="block" mt={4} p="xs" bg="var(--background)">
          {secret.replace(/.{4}(?!$)/g, '$& ')}
        </Code>
      </div>
      <Field
        name="code"
        label="Code"
        description="The one that the app then shows. A key from an earlier try no longer works: delete it there."
        inputMode="numeric"
        autoComplete="one-time-code"
      />
    </FormDialog>
  );
}

const CodesDialog = shownOnce(({ codes }: { codes: string[] }) => (
  <Dialog title="Save your recovery codes" isShownOnce>
    If you lose your second factor, each of these stands in for it once. They are shown only now.
    <Code block fz="sm" ta="center" bg="var(--background)">
      {codes.join('\n')}
    </Code>
    <Group gap="xs" justify="end">
      <CopyButton value={codes.join('\n')}>
        {({ copied, copy }) => (
          <Button variant="default" onClick={copy}>
            {copied ? 'Copied' : 'Copy codes'}
          </Button>
        )}
      </CopyButton>
      <Button onClick={useCloseDialog()}>Done</Button>
    </Group>
  </Dialog>
));
