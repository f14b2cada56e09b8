import { useApolloClient, useMutation } from '@apollo/client/react';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import { Field } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { PasswordDialog } from '../../ui/password-dialog.tsx';

const AtStake = graphql(`
  query OrganizationsAtStake($email: String!) {
    viewer {
      id
      organizationsAtStake(email: $email) {
        id
        name
      }
    }
  }
`);
const Change = graphql(`
  mutation RequestEmailChange($email: String!, $password: String) {
    requestEmailChange(email: $email, password: $password) {
      id
    }
  }
`);

export function AddressDialog({ present }: { present: string }) {
  const client = useApolloClient();
  const [change] = useMutation(Change);
  const [isWarned, setIsWarned] = useState(false);

  /** Stops the form once, if the address would cost an organization. */
  async function warnOf(email: string) {
    const variables = { email };
    const { data } = await client.query({ query: AtStake, variables, fetchPolicy: 'no-cache' });
    const names = data?.viewer?.organizationsAtStake?.map(({ name }) => name) ?? [];
    if (names.length === 0) return;
    setIsWarned(true);
    throw new Error(
      `With ${email} you lose your membership of ${new Intl.ListFormat('en').format(names)}, where you must use single sign-on with a work address. To stay a member, keep ${present}.`,
    );
  }

  return (
    <PasswordDialog
      title="Change your address"
      submit={isWarned ? 'Send link anyway' : 'Send link'}
      isDanger={isWarned}
      onSubmit={async (password, { text }) => {
        const email = text('email').trim();
        if (!isWarned) await warnOf(email);
        await change({ variables: { email, password } });
        notify(`We have mailed a link to ${email}. Open it to finish.`);
      }}
    >
      It stays {present} until you open the link that we mail to the new one.
      <Field
        name="email"
        label="New address"
        type="email"
        autoComplete="email"
        data-autofocus
        onChange={() => setIsWarned(false)}
      />
    </PasswordDialog>
  );
}
