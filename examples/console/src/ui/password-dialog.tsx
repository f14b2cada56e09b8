import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/gql.ts';
import { FormDialog, type FormDialogProps } from './dialog.tsx';
import { Field, type Values } from './form.tsx';
import { SignInButton } from './sign-in-again.tsx';

// A screen that asks for `hasPassword` too has it in the cache when the dialog opens.
const HasPassword = graphql(`
  query HasPassword {
    viewer {
      id
      hasPassword
    }
  }
`);

interface Props extends Omit<FormDialogProps, 'onSubmit'> {
  /** Without a password, the API goes by how recent the sign-in is. */
  onSubmit: (password: string | null, values: Values) => Promise<unknown>;
}

/** For a mutation that needs the password or a recent sign-in. */
export function PasswordDialog({ onSubmit, children, ...dialog }: Props) {
  const { data } = useQuery(HasPassword, { fetchPolicy: 'cache-first' });
  return (
    <FormDialog
      {...dialog}
      onSubmit={(values) => onSubmit(values.text('password') || null, values)}
    >
      {children}
      {data?.viewer?.hasPassword !== false && (
        <div>
          <Field
            name="password"
            label="Password"
            description="You can leave it blank for 10 minutes after signing in."
            type="password"
            autoComplete="current-password"
            data-autofocus
          />
          <SignInButton variant="subtle" size="compact-xs" mt="xs" request={{ prompt: 'login' }}>
            Sign in another way
          </SignInButton>
        </div>
      )}
    </FormDialog>
  );
}
